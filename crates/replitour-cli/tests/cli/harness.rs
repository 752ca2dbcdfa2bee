//! A scratch folder to run the binary in, and short ways to judge a run.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_replitour");

/// Only a run that hangs takes this long.
pub(crate) const PATIENCE: Duration = Duration::from_secs(120);

/// A 4 by 3 rectangle, whose sides make a loop of 14 and whose diagonals are 5 long.
const YARD: &str = "name,x,y\nDepot,0,0\nMill,4,3\nQuay,4,0\nFarm,0,3\n";

/// The same rectangle, with numbers for names.
const YARD_TSP: &str = "NAME : yard\nTYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\n\
                        NODE_COORD_SECTION\n1 0 0\n2 4 3\n3 4 0\n4 0 3\nEOF\n";

/// An asymmetric problem, whose shortest tour is 1, 4, 2, 3.
pub(crate) const HILL: &str = "TYPE : ATSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EXPLICIT\n\
                    EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n\
                    0 2 9 4\n7 0 3 8\n1 6 0 5\n3 2 9 0\nEOF\n";

/// Rows of three numbers below 80, scattered by squaring modulo a prime.
pub(crate) fn scattered(rows: u64, row: impl Fn(u64, [f64; 3]) -> String) -> String {
    (1..=rows).fold(String::new(), |mut text, number| {
        let axis = |factor: u64| ((number * factor).pow(2) % 79_999) as f64 / 1000.0;
        writeln!(text, "{}", row(number, [7919, 6007, 4421].map(axis))).unwrap();
        text
    })
}

/// A TSPLIB problem whose nodes are numbered 3, 6, 9 and so on.
pub(crate) fn tsplib(cities: u64) -> String {
    let nodes = scattered(cities, |number, [x, y, _]| format!("{} {x}e3 {y}e3", 3 * number));
    format!("EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n{nodes}")
}

/// A folder that starts with `yard.csv`, `yard.tsp` and the example `board.tsp`.
pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        folder.write("yard.csv", YARD);
        folder.write("yard.tsp", YARD_TSP);
        fs::copy(repository().join("examples/board200.tsp"), folder.path("board.tsp")).unwrap();
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names of all files but those that the folder started with, sorted.
    pub(crate) fn new_files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.retain(|name| !["yard.csv", "yard.tsp", "board.tsp"].contains(&name.as_str()));
        names.sort();
        names
    }

    /// The binary, ready to run here with the words of `line`, which are quoted as in a shell.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(BINARY);
        command.current_dir(self.0.path()).args(shlex::split(line).unwrap());
        command
    }

    /// Starts the binary, with pipes for all three streams.
    pub(crate) fn spawn(&self, line: &str) -> Child {
        let mut command = self.command(line);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    /// Waits until a running process has made this file.
    pub(crate) fn wait_for(&self, name: &str) {
        let began = Instant::now();
        while !self.path(name).exists() {
            assert!(began.elapsed() < PATIENCE, "{name} never appears");
            sleep(Duration::from_millis(2));
        }
    }

    pub(crate) fn run(&self, line: &str) -> Run {
        self.run_with_input(line, "")
    }

    pub(crate) fn run_with_input(&self, line: &str, input: &str) -> Run {
        Run::of(self.command(line), input)
    }

    /// The result of a run that succeeds.
    #[track_caller]
    pub(crate) fn json(&self, line: &str) -> Value {
        self.run(&format!("{line} --json")).exits(0).json()
    }
}

/// A process that has ended.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Run {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Run {
    pub(crate) fn of(command: Command, input: &str) -> Run {
        let mut command = assert_cmd::Command::from_std(command);
        command.write_stdin(input).timeout(PATIENCE).output().unwrap().into()
    }

    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Run {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub(crate) fn prints(self, text: &str) -> Run {
        assert!(self.stdout.contains(text), "{text:?} is not printed: {self:#?}");
        self
    }

    #[track_caller]
    pub(crate) fn complains(self, text: &str) -> Run {
        assert!(self.stderr.contains(text), "{text:?} is not in the message: {self:#?}");
        self
    }

    /// Asserts a refusal: this status, this text in the message, and no result.
    #[track_caller]
    pub(crate) fn refuses(self, status: i32, text: &str) -> Run {
        assert_eq!(self.stdout, "", "{self:#?}");
        self.exits(status).complains(text)
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }
}

pub(crate) fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}
