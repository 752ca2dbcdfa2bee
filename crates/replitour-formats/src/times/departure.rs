//! When the tour begins, and so on which day each clock time falls.

use replitour::{Minimise, Problem, Timing};

use crate::clock::written::{self, Moment};
use crate::clock::{Costs, Style};
use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::units::{DAY, HOUR};

impl Document {
    /// Completes the schedule, once the start is set: heeds `--depart`, `--minimise` and
    /// `--allow-late`, and moves the small hours of a night's round to the next day. Without those
    /// options and without windows, this does nothing. It may add [`warnings`](Self::warnings).
    ///
    /// ```
    /// use replitour_formats::{ReadOptions, read};
    ///
    /// let mut options = ReadOptions::default();
    /// (options.windows, options.speed) = (true, Some("2/min".parse()?));
    /// let mut round = read(b"name,x,y,closes\nDepot,0,0,\nMill,30,0,9:00\n", &options)?;
    /// round.schedule(Some("8:30"), None, false)?;
    /// let times = round.problem().route(&[0, 1])?.timetable.unwrap();
    /// assert_eq!(times.arrivals, [510.0, 525.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Of kind [`Options`](crate::ErrorKind::Options), if the departure is no time or does not suit
    /// the input, or if an option needs windows and there are none.
    pub fn schedule(
        &mut self,
        depart: Option<&str>,
        minimise: Option<Minimise>,
        allow_late: bool,
    ) -> Result<()> {
        self.doubt_the_start();
        let own = self.problem().timing().cloned();
        let rule = match own {
            None if allow_late => "--allow-late is for windows",
            None if minimise == Some(Minimise::Finish) && depart.is_none() => {
                "--minimise finish is for windows"
            }
            None if depart.is_none() => return Ok(()),
            _ => "",
        };
        if !rule.is_empty() {
            return Err(Error::options(format!("{rule}; to heed a table's, pass --windows")));
        }
        let mut timing = own.unwrap_or_default();
        timing.minimise = minimise.unwrap_or(timing.minimise);
        timing.allow_late |= allow_late;
        if let Some(text) = depart {
            timing.depart = Some(self.departure(text, &timing)?);
        }
        let start = start(self.problem());
        let opens = start.and_then(|start| timing.windows.get(start)).map(|window| window[0]);
        match timing.depart.or(opens.filter(|opens| opens.is_finite())) {
            Some(begins) if matches!(self.clock.style, Style::TwentyFour | Style::Twelve) => {
                self.pass_midnight(&mut timing, start, begins);
            }
            None if !self.clock.is_numbers() && (start.is_some() || !self.all_open(&timing)) => {
                let first = start.map_or("a first stop that has no opening time".into(), |start| {
                    format!("{}, which has no opening time,", self.describe(start))
                });
                let midnight = self.clock.show(0.0);
                self.warnings.push(format!("{first} is left at {midnight}; else pass --depart"));
            }
            _ => {}
        }
        self.set_timing(timing)
    }

    /// A loop begins at the input's first stop, though whoever lists stops may mean the first listed.
    fn doubt_the_start(&mut self) {
        let assumed = start(self.problem()).filter(|_| self.problem().start().is_none());
        if let Some((start, listed)) = assumed.zip(self.first_listed).filter(|(a, b)| a != b) {
            let [start, listed] = [start, listed].map(|city| self.describe(city));
            self.warnings.push(format!(
                "the round begins at {start}, the first stop of the input, and not at {listed}, the \
                 first of the table; to choose, pass --start"
            ));
        }
    }

    /// Whether each stop has an opening time, so that a path may begin at any.
    fn all_open(&self, timing: &Timing) -> bool {
        timing.windows.iter().filter(|[opens, _]| opens.is_finite()).count()
            >= self.problem().stops()
    }

    /// Where no window has set a style of time, the departure does.
    fn departure(&mut self, text: &str, timing: &Timing) -> Result<f64> {
        let refuse = |cause| Error::options(format!("--depart: {} {cause}", quote(text)));
        let moment = written::moment(text, None).map_err(refuse)?;
        let mut clock = self.informed_clock();
        let has_unit = !matches!(moment, Moment::Number(_));
        let is_first_with_unit = has_unit && clock.style == Style::Numbers;
        if !timing.windows.as_flattened().iter().any(|time| time.is_finite()) {
            clock.style = Style::of([moment].into_iter(), None);
        } else if is_first_with_unit && clock.costs == Costs::Unknown {
            return Err(refuse("has a unit, but the windows are bare numbers; give a number"));
        }
        let value = clock.value(moment).map_err(refuse)?;
        self.clock = clock;
        if is_first_with_unit || self.problem().timing().is_none() {
            self.check_costs_as_times(has_unit)?;
        }
        Ok(value)
    }

    /// A clock time comes every day. Where a window is over before the tour `begins` but comes
    /// again while it lasts, that is the one meant. The tour lasts until the start of a loop
    /// closes, or else for half a day.
    fn pass_midnight(&mut self, timing: &mut Timing, start: Option<usize>, mut begins: f64) {
        let (day, half) = (DAY / self.clock.tick(), 12.0 * HOUR / self.clock.tick());
        let home = start.and_then(|start| timing.windows.get_mut(start));
        let closes = home.map_or(f64::INFINITY, |[opens, closes]| {
            if begins < *opens && begins + day <= *closes && closes.is_finite() {
                begins += day;
            } else if *closes < begins && opens.is_infinite() && *closes + day - begins <= half {
                *closes += day;
            }
            *closes
        });
        timing.depart = timing.depart.map(|_| begins);
        let is_stated = closes.is_finite() && self.problem().is_closed();
        let ends = if is_stated { closes } else { begins + half };
        let (mut moved, mut moved_back) = (None, None);
        for (city, window) in
            timing.windows.iter_mut().enumerate().filter(|(city, _)| Some(*city) != start)
        {
            let [opens, closes] = *window;
            let [first, last] = [[opens, closes], [closes, opens]]
                .map(|[end, other]| if end.is_finite() { end } else { other });
            if last.is_finite() && last < begins && first + day <= ends {
                *window = [opens + day, closes + day];
                moved.get_or_insert(city);
            } else if opens > ends && closes.is_finite() && closes - day >= begins && opens < day {
                *window = [f64::NEG_INFINITY, closes - day];
                moved_back.get_or_insert(city);
            }
        }
        if let Some(city) = moved_back.map(|city| self.describe(city)) {
            self.warnings.push(format!(
                "the window of {city} opens only after the round, and was taken for that which opened \
                 the day before; else give dates"
            ));
        }
        if let Some(city) = moved.filter(|_| !is_stated) {
            let (city, begins) = (self.describe(city), self.clock.show(begins));
            self.warnings.push(format!(
                "the window of {city} is before the departure at {begins}, and was taken for the next \
                 day's; to say so, write its times as 1:00 +1"
            ));
        }
    }
}

/// The city at which every tour begins. A path may leave that open.
fn start(problem: &Problem) -> Option<usize> {
    let lowest =
        || problem.groups().map_or(Some(0), |groups| groups.iter().flatten().copied().min());
    problem.start().or_else(|| lowest().filter(|_| problem.is_closed()))
}
