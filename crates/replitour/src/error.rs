//! What can go wrong, and which cities are at fault.

use std::fmt;

/// A message names at most this many cities of a list.
const MOST_NAMED: usize = 8;

/// The reason why a problem could not be built or solved, or a tour was refused.
///
/// Its `Display` form calls cities by their index. [`Error::describe`] takes other names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    template: String,
    cities: Vec<usize>,
    /// The bits of the moments that it names.
    times: Vec<u64>,
    subject: Option<Subject>,
}

/// What an error is about, where a caller has more to say of that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Subject {
    Lateness,
    Memory,
    /// The field of [`Settings`](crate::Settings) that does not suit the problem.
    Setting(&'static str),
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The points, the costs or a constraint make no sense, or pass a limit.
    InvalidProblem,
    /// A setting is out of its range.
    InvalidSettings,
    /// A given tour does not visit each city once, or breaks a constraint.
    InvalidTour,
    /// It is proved that no tour satisfies the constraints.
    Infeasible,
    /// The search found no tour that satisfies the constraints, though one may exist.
    NoTourFound,
    /// The operating system refused a thread, or the search would not fit in memory.
    System,
}

impl Error {
    /// In `template`, each `@` stands for the next of `cities`, `*` for all that remain, and `#` for
    /// the next time given to [`at`](Self::at).
    pub(crate) fn new(kind: ErrorKind, template: impl Into<String>, cities: &[usize]) -> Self {
        let (template, cities) = (template.into(), cities.to_vec());
        Self { kind, template, cities, times: Vec::new(), subject: None }
    }

    pub(crate) fn at(self, times: &[f64]) -> Self {
        Self { times: times.iter().map(|time| time.to_bits()).collect(), ..self }
    }

    pub(crate) fn of_lateness(self) -> Self {
        Self { subject: Some(Subject::Lateness), ..self }
    }

    pub(crate) fn problem(template: impl Into<String>, cities: &[usize]) -> Self {
        Self::new(ErrorKind::InvalidProblem, template, cities)
    }

    pub(crate) fn tour(template: impl Into<String>, cities: &[usize]) -> Self {
        Self::new(ErrorKind::InvalidTour, template, cities)
    }

    /// Says where the fault lies, ahead of the message.
    pub(crate) fn within(self, place: &str) -> Self {
        Self { template: format!("{place}: {}", self.template), ..self }
    }

    /// The same error about the cities that these stand for.
    pub(crate) fn about(mut self, city: impl Fn(usize) -> usize) -> Self {
        self.cities.iter_mut().for_each(|named| *named = city(*named));
        self
    }

    pub(crate) fn infeasible(cause: &str, cities: &[usize]) -> Self {
        Self::new(ErrorKind::Infeasible, format!("no tour exists: {cause}"), cities)
    }

    pub(crate) fn memory(message: String) -> Self {
        Self { subject: Some(Subject::Memory), ..Self::new(ErrorKind::System, message, &[]) }
    }

    /// Refuses a field of the settings that does not suit the problem.
    pub(crate) fn unsuited(setting: &'static str, message: String) -> Self {
        let error = Self::new(ErrorKind::InvalidSettings, message, &[]);
        Self { subject: Some(Subject::Setting(setting)), ..error }
    }

    /// Refuses to prove a problem of this kind.
    pub(crate) fn no_proof(kind: &str) -> Self {
        Self::unsuited("prove", format!("a proof is not for {kind}"))
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cities at fault, in the order in which the message names them. Each exists in the
    /// input. For a bad cell of a matrix, they are its row and its column.
    pub fn cities(&self) -> &[usize] {
        &self.cities
    }

    /// The message, with each city called what `name` returns for it, such as `Quay` or `city 3`.
    pub fn describe(&self, name: impl Fn(usize) -> String) -> String {
        // Twelve digits hide the noise in a sum of decimals.
        let rounded = |time: f64| format!("{time:.11e}").parse().unwrap_or(time);
        self.describe_with_times(name, |time| f64::to_string(&rounded(time)))
    }

    /// Whether the fault is lateness, which [`Timing::allow_late`](crate::Timing::allow_late) accepts.
    #[doc(hidden)]
    pub fn is_about_lateness(&self) -> bool {
        self.subject == Some(Subject::Lateness)
    }

    /// Whether the search would not fit in memory.
    #[doc(hidden)]
    pub fn is_about_memory(&self) -> bool {
        self.subject == Some(Subject::Memory)
    }

    /// The field of [`Settings`](crate::Settings) that does not suit the problem, if any.
    #[doc(hidden)]
    pub fn unsuited_setting(&self) -> Option<&'static str> {
        if let Some(Subject::Setting(name)) = self.subject { Some(name) } else { None }
    }

    /// As [`Error::describe`], with each moment as `time` shows it.
    #[doc(hidden)]
    pub fn describe_with_times(
        &self,
        name: impl Fn(usize) -> String,
        time: impl Fn(f64) -> String,
    ) -> String {
        let mut times = self.times.iter().map(|&bits| time(f64::from_bits(bits)));
        let mut names = self.cities.iter().map(|&city| name(city));
        let mut message = String::new();
        for symbol in self.template.chars() {
            match symbol {
                '@' => message.extend(names.next()),
                '#' => message.extend(times.next()),
                '*' => message += &list(&mut names),
                _ => message.push(symbol),
            }
        }
        message
    }
}

/// Joins names as in "A, B and C", cutting a long list short.
fn list(names: &mut impl ExactSizeIterator<Item = String>) -> String {
    let mut shown: Vec<String> = names.take(MOST_NAMED).collect();
    if names.len() > 0 {
        shown.push(format!("{} more", names.len()));
    }
    let last = shown.pop().unwrap_or_default();
    if shown.is_empty() { last } else { format!("{} and {last}", shown.join(", ")) }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.describe(|city| format!("city {city}")))
    }
}

impl std::error::Error for Error {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_put_in_as_they_are() {
        let error = Error::tour("@ is far from *", &[2, 0, 1]);
        assert_eq!(error.to_string(), "city 2 is far from city 0 and city 1");
        assert_eq!(error.describe(|city| ["*", "B", "@"][city].into()), "@ is far from * and B");
    }

    #[test]
    fn a_long_list_is_cut_short() {
        let error = Error::tour("*", &Vec::from_iter(0..20));
        assert_eq!(error.describe(|city| city.to_string()), "0, 1, 2, 3, 4, 5, 6, 7 and 12 more");
    }
}
