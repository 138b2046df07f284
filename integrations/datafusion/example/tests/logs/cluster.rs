//! A scheduler and two executors on loopback, each a process of its own.

use crate::logs;
use std::{
    io::{Read, Write},
    net::{TcpListener, TcpStream},
    path::Path,
    process::{Child, Command, Output, Stdio},
    sync::{Mutex, PoisonError},
    thread,
    time::{Duration, Instant},
};
use tempfile::TempDir;

/// Only what has hung takes so long.
const DEADLINE: Duration = Duration::from_secs(300);

/// A process that does not outlive its test.
pub struct Process(Option<Child>);

impl Process {
    pub fn start(command: &mut Command) -> Self {
        Self(Some(command.spawn().unwrap()))
    }

    pub fn is_running(&mut self) -> bool {
        self.0.as_mut().is_some_and(|child| child.try_wait().unwrap().is_none())
    }

    /// What it has printed when it ends, which must fit in a pipe.
    pub fn output(mut self) -> Output {
        wait_until("the query ends", || !self.is_running());
        self.0.take().unwrap().wait_with_output().unwrap()
    }

    /// Ends it without warning, as the loss of its machine would.
    pub fn kill(&mut self) {
        if let Some(mut child) = self.0.take() {
            _ = child.kill();
            _ = child.wait();
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}

pub struct Executor {
    pub process: Process,
    work: TempDir,
}

impl Executor {
    /// Whether a task has left results here.
    pub fn has_worked(&self) -> bool {
        has_file(self.work.path())
    }
}

fn has_file(folder: &Path) -> bool {
    walkdir::WalkDir::new(folder).into_iter().flatten().any(|entry| entry.file_type().is_file())
}

pub struct Cluster {
    pub executors: [Executor; 2],
    port: u16,
    _scheduler: Process,
}

impl Cluster {
    pub fn start() -> Self {
        // Executors cannot be told to take any free port. This keeps two tests from choosing the same.
        static STARTING: Mutex<()> = Mutex::new(());
        let _turn = STARTING.lock().unwrap_or_else(PoisonError::into_inner);
        let listeners = [(); 5].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
        let [port, a, b, c, d] = listeners.map(|listener| listener.local_addr().unwrap().port());

        let listen = format!("--listen=127.0.0.1:{port}");
        let scheduler =
            Process::start(&mut logs(&["scheduler", &listen, "--host=127.0.0.1", "--patience=10"]));
        wait_until("the scheduler listens", || readiness(port).is_some());
        let executors = [(a, b), (c, d)].map(|(results, tasks)| {
            let work = TempDir::new().unwrap();
            let mut command =
                logs(&["executor", "--scheduler-host=127.0.0.1", "--host=127.0.0.1", "--cores=1"]);
            command.arg(format!("--scheduler-port={port}")).arg("--work").arg(work.path());
            command.args([format!("--port={results}"), format!("--task-port={tasks}")]);
            Executor { process: Process::start(&mut command), work }
        });
        wait_until("both executors register", || {
            readiness(port).is_some_and(|it| it.contains("ready: 2 executors"))
        });
        Self { executors, port, _scheduler: scheduler }
    }

    /// Starts `command`, which is a `run`, as a client of this cluster.
    pub fn submit(&self, command: &mut Command) -> Process {
        command.arg(format!("--ballista=df://127.0.0.1:{}", self.port)).arg("--partitions=12");
        Process::start(command.stdout(Stdio::piped()).stderr(Stdio::piped()))
    }
}

/// What the scheduler on `port` answers to a probe of its health.
fn readiness(port: u16) -> Option<String> {
    let mut stream = TcpStream::connect(("127.0.0.1", port)).ok()?;
    stream.write_all(b"GET /readyz HTTP/1.0\r\n\r\n").ok()?;
    let mut answer = String::new();
    stream.read_to_string(&mut answer).ok()?;
    Some(answer)
}

pub fn wait_until(event: &str, mut has_happened: impl FnMut() -> bool) {
    let start = Instant::now();
    while !has_happened() {
        assert!(start.elapsed() < DEADLINE, "gave up waiting until {event}");
        thread::sleep(Duration::from_millis(20));
    }
}
