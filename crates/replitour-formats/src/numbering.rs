//! The numbers by which users know the cities.

/// Maps cities to numbers and back. Nearly every file counts from 1, which takes no memory.
#[derive(Clone, Debug)]
pub(crate) enum Numbering {
    Counted { first: u64, cities: usize },
    Listed { numbers: Vec<u64>, cities_by_number: Vec<usize> },
}

impl Numbering {
    pub(crate) fn from_one(cities: usize) -> Numbering {
        Numbering::Counted { first: 1, cities }
    }

    /// Fails with a city whose number an earlier one has.
    pub(crate) fn new(numbers: Vec<u64>) -> Result<Numbering, usize> {
        if numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1])) {
            return Ok(Numbering::Counted {
                first: numbers.first().copied().unwrap_or(1),
                cities: numbers.len(),
            });
        }
        let mut cities_by_number: Vec<usize> = (0..numbers.len()).collect();
        cities_by_number.sort_by_key(|&city| numbers[city]);
        match cities_by_number.windows(2).find(|pair| numbers[pair[0]] == numbers[pair[1]]) {
            Some(pair) => Err(pair[1]),
            None => Ok(Numbering::Listed { numbers, cities_by_number }),
        }
    }

    pub(crate) fn number(&self, city: usize) -> u64 {
        match self {
            Numbering::Counted { first, .. } => first + city as u64,
            Numbering::Listed { numbers, .. } => numbers[city],
        }
    }

    pub(crate) fn city(&self, number: u64) -> Option<usize> {
        match self {
            Numbering::Counted { first, cities } => {
                usize::try_from(number.checked_sub(*first)?).ok().filter(|city| city < cities)
            }
            Numbering::Listed { numbers, cities_by_number } => {
                let place =
                    cities_by_number.binary_search_by_key(&number, |&city| numbers[city]).ok()?;
                Some(cities_by_number[place])
            }
        }
    }
}
