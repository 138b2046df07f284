//! Times one matcher on a large access log, with one thread and with more.

mod count;
#[path = "../generate/mod.rs"]
mod generate;

use std::{
    env,
    error::Error,
    fs::File,
    io::{self, BufReader, Write},
    iter,
    path::Path,
    process::ExitCode,
    thread,
    time::Instant,
};

const USAGE: &str = "usage: threads LOG            times the matcher on an access log
       threads --write LOG    writes a new one of 6,000,000 lines, about 1 GB";
const BLOCK_BYTES: u64 = 256 << 10;
const ROUNDS: usize = 5;

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let (path, outcome) = match &arguments[..] {
        [flag, path] if flag == "--write" => (path, write(Path::new(path)).map_err(Box::from)),
        [path] if !path.as_encoded_bytes().starts_with(b"-") => (path, measure(Path::new(path))),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::FAILURE;
        }
    };
    if let Err(error) = outcome {
        eprintln!("error: {}: {error}", path.display());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn write(path: &Path) -> io::Result<()> {
    let (mut file, mut rng) = (File::create_new(path)?, fastrand::Rng::with_seed(7));
    (0..6000).try_for_each(|_| file.write_all(generate::log(&mut rng, 1000).as_bytes()))
}

fn measure(path: &Path) -> Result<(), Box<dyn Error>> {
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err("this is no regular file, and the log is read several times".into());
    }
    let pass = || count::totals(BufReader::new(File::open(path)?), BLOCK_BYTES);

    // This pass also brings the file into the system's cache.
    let expected = pass()?;
    let requests: u64 = expected.statuses.values().sum();
    if requests == 0 {
        return Err("no line is in the common or combined log format".into());
    }
    println!("{} bytes, {requests} requests, {} rejected lines", metadata.len(), expected.rejected);
    println!("statuses: {:?}", expected.statuses);

    let cores = thread::available_parallelism()?.get();
    let counts = iter::successors(Some(1), |&n| (n < cores).then(|| cores.min(n * 2)));
    let mut runs = Vec::new();
    for threads in counts {
        runs.push((rayon::ThreadPoolBuilder::new().num_threads(threads).build()?, Vec::new()));
    }
    for _ in 0..ROUNDS {
        for (pool, times) in &mut runs {
            let start = Instant::now();
            if pool.install(pass)? != expected {
                return Err("two passes gave different totals; is the file still growing?".into());
            }
            times.push(start.elapsed());
        }
    }

    println!("\n| Threads | Time | Rate | × one thread |\n|--:|--:|--:|--:|");
    let mut alone = None;
    for (pool, mut times) in runs {
        times.sort_unstable();
        let seconds = times[ROUNDS / 2].as_secs_f64();
        println!(
            "| {} | {:.0} ms | {:.2} GB/s | {:.2} |",
            pool.current_num_threads(),
            seconds * 1e3,
            metadata.len() as f64 / seconds / 1e9,
            *alone.get_or_insert(seconds) / seconds,
        );
    }
    Ok(())
}
