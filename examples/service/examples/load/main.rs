//! Loads the service over loopback, beside the same handlers on regex and scraper.
//!
//! It starts both servers itself and takes no address. With `--check` it times nothing.

#[path = "../generate/mod.rs"]
mod generate;
mod peers;
mod work;

use automatch_service::{Automatch, Server, Settings};
use std::{
    env,
    net::Ipv4Addr,
    process::ExitCode,
    thread,
    time::{Duration, Instant},
};
use ureq::Agent;
use work::Workload;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

const CONNECTIONS: usize = 4;
const ROUNDS: usize = 5;
/// A round ends after this time, or after `ROUND_REQUESTS` if that is sooner.
const ROUND_TIME: Duration = Duration::from_millis(400);
const ROUND_REQUESTS: usize = 40_000;
const TIMEOUT: Duration = Duration::from_secs(10);

fn main() -> ExitCode {
    let outcome = match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => run(true),
        [flag] if flag == "--check" => run(false),
        _ => Err("usage: load [--check]".into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(timed: bool) -> Result<()> {
    let mut settings = Settings::default();
    (settings.host, settings.port) = (Ipv4Addr::LOCALHOST.into(), 0);
    let servers =
        [Server::start(&settings, Automatch)?, Server::start(&settings, peers::Peers::new())?];

    let workloads = work::workloads();
    let answers: Vec<_> =
        workloads.iter().map(|work| agreed(&servers, work)).collect::<Result<_>>()?;
    println!("Both services gave the same answers to {} requests.", answers.concat().len());
    if !timed {
        return Ok(());
    }

    println!("\n| Route | Body | automatch | Peers | × | p50, µs | p99, µs |");
    println!("|---|---|--:|--:|--:|--:|--:|");
    for (work, answers) in workloads.iter().zip(&answers) {
        let mut rounds = [Vec::new(), Vec::new()];
        for _ in 0..ROUNDS {
            for (server, rounds) in servers.iter().zip(&mut rounds) {
                rounds.push(round(server, work, answers)?);
            }
        }
        let [ours, theirs] = rounds.map(|mut rounds| {
            rounds.sort_by(|a, b| a.rate.total_cmp(&b.rate));
            rounds.swap_remove(ROUNDS / 2)
        });
        let latency = |percent| format!("{} / {}", ours.micros(percent), theirs.micros(percent));
        let size = work.bodies.iter().map(String::len).sum::<usize>() / work.bodies.len();
        println!(
            "| `{}` | {}, {:.1} kB | {:.0}/s | {:.0}/s | {:.1} | {} | {} |",
            work.path,
            work.name,
            size as f64 / 1e3,
            ours.rate,
            theirs.rate,
            ours.rate / theirs.rate,
            latency(50),
            latency(99),
        );
    }
    Ok(())
}

/// The answer to each body, if both servers give the same bytes.
fn agreed([ours, theirs]: &[Server; 2], work: &Workload) -> Result<Vec<Vec<u8>>> {
    let (ours, theirs) = (Client::new(ours, work), Client::new(theirs, work));
    let compare = |body: &String| {
        let (ours, theirs) = (ours.send(body)?, theirs.send(body)?);
        if ours != theirs {
            let [ours, theirs] = [&ours, &theirs].map(|answer| String::from_utf8_lossy(answer));
            return Err(format!("the answers to {} differ:\n{ours}{theirs}", work.path).into());
        }
        Ok(ours)
    };
    work.bodies.iter().map(compare).collect()
}

struct Round {
    /// Requests a second.
    rate: f64,
    /// In rising order.
    latencies: Vec<Duration>,
}

impl Round {
    fn micros(&self, percent: usize) -> u128 {
        self.latencies[self.latencies.len() * percent / 100].as_micros()
    }
}

/// Each connection sends its next request once it has checked the answer to the last.
fn round(server: &Server, work: &Workload, answers: &[Vec<u8>]) -> Result<Round> {
    let start = Instant::now();
    let connection = |first| -> Result<Vec<Duration>> {
        let client = Client::new(server, work);
        let requests = work.bodies.iter().zip(answers).cycle().skip(first);
        let mut latencies = Vec::new();
        for (body, answer) in requests.take(ROUND_REQUESTS / CONNECTIONS) {
            let sent = Instant::now();
            if client.send(body)? != *answer {
                return Err(format!("an answer to {} changed under load", work.path).into());
            }
            latencies.push(sent.elapsed());
            if start.elapsed() >= ROUND_TIME {
                break;
            }
        }
        Ok(latencies)
    };
    let latencies: Result<Vec<_>> = thread::scope(|scope| {
        let threads: Vec<_> =
            (0..CONNECTIONS).map(|first| scope.spawn(move || connection(first))).collect();
        threads.into_iter().map(|thread| thread.join().expect("a client panicked")).collect()
    });
    let seconds = start.elapsed().as_secs_f64();
    let mut latencies = latencies?.concat();
    latencies.sort_unstable();
    Ok(Round { rate: latencies.len() as f64 / seconds, latencies })
}

/// One connection, which is kept alive.
struct Client {
    agent: Agent,
    url: String,
}

impl Client {
    fn new(server: &Server, work: &Workload) -> Self {
        // A proxy from the environment would take the load off this machine.
        let config = Agent::config_builder().proxy(None).max_redirects(0);
        // A global timeout would have ureq start a thread to resolve the address of each request.
        let config = config
            .timeout_connect(Some(TIMEOUT))
            .timeout_send_request(Some(TIMEOUT))
            .timeout_send_body(Some(TIMEOUT))
            .timeout_recv_response(Some(TIMEOUT))
            .timeout_recv_body(Some(TIMEOUT));
        Self {
            agent: config.build().into(),
            url: format!("http://{}{}", server.address(), work.path),
        }
    }

    fn send(&self, body: &str) -> Result<Vec<u8>> {
        let response = match body {
            "" => self.agent.get(&self.url).call(),
            _ => self.agent.post(&self.url).send(body),
        };
        Ok(response?.body_mut().read_to_vec()?)
    }
}
