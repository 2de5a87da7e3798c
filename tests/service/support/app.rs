//! A running `sortie serve`.

use std::io::{BufRead, BufReader};
use std::ops::Deref;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use super::{Client, Database, eventually};

pub struct TestApp {
    pub database: Rc<Database>,
    client: Client,
    process: Child,
    log: Arc<Mutex<String>>,
}

/// The binary, with none of the developer's own settings.
pub fn sortie() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sortie"));
    command.env_clear();
    command
}

impl TestApp {
    pub fn start() -> Self {
        Self::with(&[])
    }

    pub fn with(flags: &[&str]) -> Self {
        Self::on(&Rc::new(Database::new()), flags)
    }

    pub fn on(database: &Rc<Database>, flags: &[&str]) -> Self {
        Self::launch(sortie(), database, flags).listening()
    }

    /// Does not wait for the server to come up.
    pub fn launch(mut command: Command, database: &Rc<Database>, flags: &[&str]) -> Self {
        command.args(["serve", "--bind", "127.0.0.1:0", "--database", &database.address]);
        command.env("SORTIE_WORKERS", "1").args(flags).stderr(Stdio::piped());
        let mut process = command.spawn().unwrap();
        let lines = BufReader::new(process.stderr.take().unwrap()).lines();
        let log = Arc::new(Mutex::new(String::new()));
        let writer = log.clone();
        std::thread::spawn(move || {
            lines.map_while(Result::ok).for_each(|line| *writer.lock().unwrap() += &(line + "\n"));
        });
        Self { database: database.clone(), client: Client::new(""), process, log }
    }

    pub fn listening(mut self) -> Self {
        let port = self.numbers_after("listening on http://127.0.0.1:", 1)[0];
        self.client = Client::new(&format!("127.0.0.1:{port}"));
        self
    }

    pub fn log(&self) -> String {
        self.log.lock().unwrap().clone()
    }

    pub fn await_log(&self, text: &str) {
        eventually(text, || self.log().contains(text).then_some(()));
    }

    /// Waits until the log has so many numbers after this text.
    pub fn numbers_after(&self, text: &str, count: usize) -> Vec<u32> {
        eventually(text, || {
            let number = |rest: &str| rest.split(|c: char| !c.is_numeric()).next()?.parse().ok();
            let numbers: Vec<_> = self.log().split(text).skip(1).filter_map(number).collect();
            (numbers.len() >= count).then_some(numbers)
        })
    }

    pub fn pid(&self) -> u32 {
        self.process.id()
    }

    pub fn signal(&self, name: &str) {
        Self::signal_process(self.pid(), name);
    }

    pub fn signal_process(pid: u32, name: &str) {
        let kill = format!("kill -s {name} {pid}");
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    pub fn await_exit(&mut self) -> ExitStatus {
        eventually("the server to exit", || self.process.try_wait().unwrap())
    }

    /// `kill -9`, and a new server on the same database.
    pub fn crash_and_restart(self, flags: &[&str]) -> Self {
        let database = self.database.clone();
        drop(self);
        Self::on(&database, flags)
    }
}

impl Deref for TestApp {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}

impl Drop for TestApp {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
        if std::thread::panicking() {
            eprintln!("The server's log:\n{}", self.log());
        }
    }
}
