//! Running a program against the clock.

use std::io::{self, BufRead, BufReader, Read, Seek};
use std::ops::ControlFlow;
use std::process::{Child, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

/// How often a program's memory is looked at.
const MEMORY_INTERVAL: Duration = Duration::from_millis(50);

/// How a program ended.
#[derive(Debug)]
pub(crate) struct Ending {
    /// Wall time from just before its start until it was gone.
    pub(crate) seconds: f64,
    /// `None` if it was stopped from here.
    pub(crate) status: Option<ExitStatus>,
    /// What it wrote to standard error.
    pub(crate) errors: String,
    /// Its largest resident memory, as last seen. Known only on Linux, and not for a brief run.
    pub(crate) peak_bytes: Option<u64>,
}

/// Runs a program, and passes each line of its output to `on_line` with the time of its arrival.
///
/// The program is stopped when `on_line` breaks or after `limit` seconds.
pub(crate) fn watch(
    command: &mut Command,
    limit: f64,
    mut on_line: impl FnMut(f64, &str) -> ControlFlow<()>,
) -> Result<Ending> {
    let mut error_file = tempfile::tempfile()?;
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(error_file.try_clone()?);

    let start = Instant::now();
    let mut child = command
        .spawn()
        .with_context(|| format!("cannot start {}", command.get_program().display()))?;
    let lines = stamp_lines(child.stdout.take().expect("the output is piped"), start);
    let end = Duration::try_from_secs_f64(limit).unwrap_or(Duration::MAX);
    let (mut peak_bytes, mut next_look) = (None, MEMORY_INTERVAL);
    let ended_by_itself = loop {
        if start.elapsed() >= next_look {
            peak_bytes = peak_bytes.max(peak_memory(&child));
            next_look = start.elapsed() + MEMORY_INTERVAL;
        }
        match lines.recv_timeout(end.min(next_look).saturating_sub(start.elapsed())) {
            Ok((seconds, line)) if seconds <= limit && on_line(seconds, &line).is_continue() => {}
            Err(RecvTimeoutError::Timeout) if start.elapsed() < end => {}
            Ok(_) | Err(RecvTimeoutError::Timeout) => break false,
            Err(RecvTimeoutError::Disconnected) => break true,
        }
    };
    let status = reap(&mut child, ended_by_itself)?;
    let seconds = start.elapsed().as_secs_f64();

    let mut errors = Vec::new();
    error_file.rewind()?;
    error_file.read_to_end(&mut errors)?;
    let errors = String::from_utf8_lossy(&errors).trim().to_owned();
    Ok(Ending { seconds, status, errors, peak_bytes })
}

/// Read while the program runs: the figure that its exit gives would count our memory as its own.
fn peak_memory(child: &Child) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * line.strip_suffix("kB")?.trim().parse::<u64>().ok()?)
}

/// Runs a program that must succeed by itself, and gives its output too.
///
/// One that runs far past its own `time_limit` is taken to hang.
pub(crate) fn finish(command: &mut Command, time_limit: Option<f64>) -> Result<(Ending, String)> {
    let patience = time_limit.map_or(f64::INFINITY, |limit| 2.0 * limit + 30.0);
    let mut output = String::new();
    let ending = watch(command, patience, |_, line| {
        output.extend([line, "\n"]);
        ControlFlow::Continue(())
    })?;
    let status = ending.status.with_context(|| format!("it was still running at {patience} s"))?;
    ensure!(status.success(), "it ended with {status}: {}", ending.errors);
    Ok((ending, output))
}

/// Reads on a thread of its own, so that a stamp never waits for the work done on earlier lines.
fn stamp_lines(output: ChildStdout, start: Instant) -> Receiver<(f64, String)> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(output).split(b'\n').map_while(Result::ok).try_for_each(|line| {
            let seconds = start.elapsed().as_secs_f64();
            sender.send((seconds, String::from_utf8_lossy(&line).into_owned()))
        })
    });
    receiver
}

fn reap(child: &mut Child, ended_by_itself: bool) -> io::Result<Option<ExitStatus>> {
    if !ended_by_itself {
        child.kill()?;
    }
    Ok(ended_by_itself.then_some(child.wait()?))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn shell(script: &str) -> Command {
        let mut command = Command::new("sh");
        command.args(["-c", script]);
        command
    }

    #[test]
    fn a_program_is_stopped_on_request() {
        let mut seen = Vec::new();
        let ending = watch(&mut shell("echo a; echo b; exec yes"), 600.0, |_, line| {
            seen.push(line.to_owned());
            if line == "b" { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(ending.unwrap().status, None);
        assert_eq!(seen, ["a", "b"]);
    }

    #[test]
    fn a_program_is_stopped_at_the_limit_whether_silent_or_not() {
        for script in ["exec sleep 600", "exec yes"] {
            let ending = watch(&mut shell(script), 0.02, |seconds, _| {
                assert!(seconds <= 0.02);
                ControlFlow::Continue(())
            });
            assert_eq!(ending.unwrap().status, None);
        }
    }

    #[test]
    fn a_failure_carries_the_program_s_message() {
        assert_eq!(finish(&mut shell("echo fine"), None).unwrap().1, "fine\n");
        let error = finish(&mut shell("echo no such city >&2; exit 2"), None).unwrap_err();
        assert!(error.to_string().contains("no such city"), "{error}");
    }
}
