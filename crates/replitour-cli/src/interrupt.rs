//! Ctrl-C and SIGTERM: they end the process at once, unless there is a tour to save.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread;
use std::time::Duration;

use replitour::Cancel;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::failure::{Failure, Status};

/// A flag is the only way out of a signal handler that every platform has, so it is polled.
const POLL: Duration = Duration::from_millis(10);

/// Signals this close together count as one: `timeout` and other wrappers send each one twice.
const ECHO: Duration = Duration::from_secs(1);

/// The process's signal handlers.
pub(crate) struct Interrupt {
    received: Arc<AtomicBool>,
    exits_at_once: Arc<AtomicBool>,
}

impl Interrupt {
    /// Makes a signal end the process at once, even while it waits for input.
    pub(crate) fn install() -> Result<Interrupt, Failure> {
        let interrupt =
            Interrupt { received: Arc::default(), exits_at_once: Arc::new(true.into()) };
        interrupt.register().map_err(refused)?;
        Ok(interrupt)
    }

    fn register(&self) -> io::Result<()> {
        for signal in [SIGINT, SIGTERM] {
            let status = Status::Interrupted as i32;
            flag::register_conditional_shutdown(signal, status, self.exits_at_once.clone())?;
            flag::register(signal, self.received.clone())?;
        }
        // Handling this one turns death by a file-size limit into an ordinary failed write.
        #[cfg(unix)]
        flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
        Ok(())
    }

    /// From now on a signal only cancels the search. One more, later, still ends the process, in
    /// case the result is stuck in a pipe that nobody reads.
    pub(crate) fn defer(self) -> Result<Cancel, Failure> {
        let cancel = Cancel::new();
        let search = cancel.clone();
        self.exits_at_once.store(false, SeqCst);
        let watch = move || {
            while !self.received.load(SeqCst) {
                thread::sleep(POLL);
            }
            search.cancel();
            thread::sleep(ECHO);
            self.exits_at_once.store(true, SeqCst);
        };
        thread::Builder::new().spawn(watch).map_err(refused)?;
        Ok(cancel)
    }
}

fn refused(cause: io::Error) -> Failure {
    Failure::file(format!("cannot watch for Ctrl-C: {cause}"))
}
