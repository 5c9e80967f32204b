//! A CRC's distance against the length of the message.
//!
//! The distance is at least h for as long as no multiple of weight below h fits. So for each weight a search runs
//! up the degrees, until it meets a word, or the degree of a lighter one. The searches take turns with budgets that
//! double, so that one which is out of reach starves no other.

use super::CrcPolynomial;
use super::multiples::{Listing, MOST_SUMS, Meeting};
use super::period::period;
use super::register::Register;
use super::trinomials::has_no_trinomial;
use crate::{FORMAT, Integer, Result};
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const FIRST_BUDGET: f64 = (1 << 12) as f64;

/// For each distance from 3 to the polynomial's weight, the most data bits that have at least this distance.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Profile {
    /// The version of this layout.
    pub format: u32,
    /// The CRC.
    pub crc: CrcPolynomial,
    /// Whether every figure is proved.
    pub finished: bool,
    /// The figures that are proved.
    pub profile: BTreeMap<usize, Integer>,
    /// For each of the others, a lower bound.
    pub at_least: BTreeMap<usize, Integer>,
    /// And an upper bound.
    pub at_most: BTreeMap<usize, Integer>,
    /// For each distance, the exponents of a lighter word that fits one data bit past the figure or the upper bound.
    /// Past a proved figure it is a word of least weight.
    pub words: BTreeMap<usize, Vec<Integer>>,
}

enum Turn {
    Listing(Listing),
    Meeting(Meeting),
}

/// The search for a [`Profile`]. It can be stopped and asked at any moment.
pub struct ProfileSearch {
    crc: CrcPolynomial,
    register: Register,
    /// By weight: the word of least degree that was found, as its exponents.
    words: BTreeMap<usize, Vec<u64>>,
    /// By weight: every word of a lower degree has been seen. Only the weights that need a search are here.
    frontiers: BTreeMap<usize, usize>,
    /// The same for all weights at once.
    listed: usize,
    budget: f64,
    /// The weights from this one on have not had their turn with this budget.
    next_weight: usize,
    turn: Option<Turn>,
}

impl ProfileSearch {
    /// Refuses a CRC of more than 64 bits.
    pub fn new(crc: &CrcPolynomial) -> Result<Self> {
        let generator = crc.generator()?;
        let (register, weight) = (Register::new(&generator)?, generator.weight());
        // The multiples of a polynomial of even weight all have even weight.
        let weights = (3..weight).filter(|w| weight % 2 == 1 || w % 2 == 0);
        let (period, listed) = (period(register), register.width + 1);
        let weights = weights.filter(|&w| w > 3 || !has_no_trinomial(register, period));
        Ok(Self {
            crc: crc.clone(),
            register,
            words: [(weight, generator.exponents().map(|e| e as u64).collect()), (2, vec![0, period])].into(),
            frontiers: weights.map(|w| (w, listed)).collect(),
            listed,
            budget: FIRST_BUDGET,
            next_weight: 0,
            turn: None,
        })
    }

    /// Takes over what an earlier search for the same CRC has proved, so that no bound falls back.
    pub fn resume(&mut self, earlier: &Profile) {
        if earlier.crc.full != self.crc.full {
            return;
        }
        for word in earlier.words.values() {
            word.iter().map(|e| e.0.to_u64()).collect::<Option<_>>().into_iter().for_each(|word| self.note(word));
        }
        // A proved figure has ruled out the lighter words of its own degree too.
        let proved = earlier.profile.iter().map(|(h, bits)| (h, &bits.0 + 1u8));
        for (h, bits) in proved.chain(earlier.at_least.iter().map(|(h, bits)| (h, bits.0.clone()))) {
            let degree = (bits + self.register.width).to_usize().unwrap_or(0);
            self.frontiers.range_mut(..*h).for_each(|(_, frontier)| *frontier = degree.max(*frontier));
        }
        self.listed = self.open().map(|(_, frontier)| frontier).min().unwrap_or(self.listed);
    }

    /// Works on the current thread pool until `must_pause` says so, and says whether nothing is left to do. That
    /// can leave bounds, where memory does not reach.
    pub fn advance(&mut self, must_pause: &dyn Fn() -> bool) -> bool {
        loop {
            if self.open().all(|(_, frontier)| frontier >= MOST_SUMS) {
                return true;
            }
            if must_pause() {
                return false;
            }
            self.turn = match self.turn.take() {
                None => self.next_turn(),
                Some(turn) => self.step(turn),
            };
        }
    }

    /// What is proved so far.
    pub fn profile(&self) -> Profile {
        let (mut profile, mut at_least, mut at_most, mut words) = Default::default();
        let insert = |map: &mut BTreeMap<usize, Integer>, h: usize, degree: u64| {
            map.insert(h, (degree - self.register.width as u64).into());
        };
        for h in 3..=self.register.generator.count_ones() as usize {
            let word = self.first_word(h - 1);
            let degree = word[word.len() - 1];
            // A lighter word of the same degree would not change the figure, but would be the least word.
            match self
                .open()
                .filter(|&(w, _)| w < h)
                .map(|(_, frontier)| frontier as u64)
                .min()
                .filter(|&frontier| frontier <= degree)
            {
                None => insert(&mut profile, h, degree),
                Some(frontier) => {
                    insert(&mut at_least, h, frontier);
                    insert(&mut at_most, h, degree);
                }
            }
            BTreeMap::insert(&mut words, h, word.iter().map(|&e| e.into()).collect());
        }
        Profile {
            format: FORMAT,
            crc: self.crc.clone(),
            finished: at_least.is_empty(),
            profile,
            at_least,
            at_most,
            words,
        }
    }

    /// Of the known words up to a weight, the lightest of least degree.
    fn first_word(&self, weight: usize) -> &[u64] {
        self.words
            .range(..=weight)
            .map(|(_, word)| word)
            .min_by_key(|word| word.last())
            .expect("there is a word of weight 2")
    }

    /// Below which degree a word of this weight would be news.
    fn end(&self, weight: usize) -> u64 {
        self.first_word(weight).last().copied().unwrap_or_default()
    }

    /// The weights whose search has not ended, with their frontiers.
    fn open(&self) -> impl Iterator<Item = (usize, usize)> {
        let frontiers = self.frontiers.iter().map(|(&w, &frontier)| (w, frontier.max(self.listed)));
        frontiers.filter(|&(w, frontier)| (frontier as u64) < self.end(w))
    }

    fn next_turn(&mut self) -> Option<Turn> {
        if self.listed < self.register.width + 63 && self.open().any(|(_, frontier)| frontier == self.listed) {
            let listing = Listing::new(self.register, self.listed);
            if listing.words() as f64 <= self.budget {
                return Some(Turn::Listing(listing));
            }
        }
        let Some((weight, frontier)) = self.open().find(|&(w, _)| w >= self.next_weight) else {
            (self.budget, self.next_weight) = (2.0 * self.budget, 0);
            return None;
        };
        self.next_weight = weight + 1;
        let end = self.end(weight).min(MOST_SUMS as u64) as usize;
        Meeting::new(self.register, weight, frontier, end, self.budget).map(Turn::Meeting)
    }

    /// Gives the turn back, unless it is over.
    fn step(&mut self, mut turn: Turn) -> Option<Turn> {
        let word = match &mut turn {
            Turn::Listing(listing) => {
                let Some(word) = listing.step() else { return Some(turn) };
                self.listed = listing.degree + 1;
                word
            }
            Turn::Meeting(meeting) => match meeting.step() {
                Ok(frontier) => {
                    self.frontiers.insert(meeting.weight, frontier);
                    return (!meeting.is_done()).then_some(turn);
                }
                // There may be one of lower degree yet, so this weight has another turn.
                Err(word) => {
                    self.next_weight = meeting.weight;
                    word
                }
            },
        };
        self.note(word.into_iter().map(|e| e as u64).collect());
        None
    }

    fn note(&mut self, word: Vec<u64>) {
        if self.words.get(&word.len()).is_none_or(|known| word.last() < known.last()) {
            self.words.insert(word.len(), word);
        }
    }
}
