//! Lists every word up to a weight, once, by the cheapest method that hands over its words.

mod nominal;
mod stream;
#[cfg(test)]
mod tests;

pub(crate) use nominal::{nominal_cost, reach};

use super::{Ability, Counter, Method, Prices, Task};
use crate::algebra::words::{DistinctWords, Words};
use crate::algebra::{Bits, Matrix, binomial, weight};
use crate::group::KnownGroup;
use crate::meter::Meter;
use crate::words::Systematic;
use crate::{Code, Spec};
use std::sync::Arc;
use stream::Stream;

/// With fewer candidates than this, a sieve has finished before another method is planned.
const WORTH_A_CHOICE: f64 = 8e6;
/// The words that are moved by the group at a time.
const MOVED: usize = 1024;

/// The words come in the same order for any number of threads.
pub(crate) struct Listing {
    code: Code,
    heaviest: usize,
    stream: Stream,
    has_begun: bool,
    /// Set where the count meets only some words of each orbit, or did so at first.
    orbits: Option<Orbits>,
}

/// The words that have been given.
struct Orbits {
    words: DistinctWords,
    /// The most limbs that they may take.
    room: usize,
    /// So many have had their images added. `None` once the room has run out, and a plain count has taken over.
    moved: Option<usize>,
}

impl Listing {
    /// For a code of which nothing is known.
    pub async fn new(code: &Matrix, heaviest: usize, meter: &Meter) -> Self {
        Self::of(&Code::from_matrix(Spec::plain("code"), "", code.clone()), heaviest, meter).await
    }

    pub async fn of(code: &Code, heaviest: usize, meter: &Meter) -> Self {
        let (n, heaviest) = (code.length(), heaviest.min(code.length()) / code.divisor * code.divisor);
        meter.spend(4 * Systematic::cost(&code.generator)).await;
        let expected_limbs = || (&binomial::volumes(n)[heaviest] * n.div_ceil(64)) >> (n - code.dimension());
        let has_room = code.known_automorphisms().is_empty() || expected_limbs() < Words::ROOM.into();
        let code = if has_room { code.clone() } else { without_group(code) };
        Self::by(cheapest(&code, heaviest), code, heaviest, Words::ROOM)
    }

    fn by(counter: Arc<dyn Counter>, code: Code, heaviest: usize, room: usize) -> Self {
        let by_orbits = counter.method().can(Ability::ByOrbits) && !code.known_automorphisms().is_empty();
        let orbits = by_orbits.then(|| Orbits { words: DistinctWords::new(code.length()), room, moved: Some(0) });
        Self { stream: Stream::new(counter, code.length()), code, heaviest, has_begun: false, orbits }
    }

    /// The next words, which may be none. `None` at the end.
    pub async fn next(&mut self, meter: &Meter) -> Option<Words> {
        let n = self.code.length();
        // Not every method meets the zero word.
        if !std::mem::replace(&mut self.has_begun, true) {
            let mut zero = Words::new(n);
            zero.push(Bits::zero(n).limbs());
            return Some(zero);
        }
        if let Some(images) = self.images() {
            meter.spend(images.size() * 200 + MOVED).await;
            return Some(images);
        }
        let found = self.stream.next(meter).await?;
        meter.spend(40 * found.size()).await;
        Some(found.filtered(|word| {
            weight(word) > 0
                && match &mut self.orbits {
                    None => true,
                    Some(Orbits { words, moved: Some(_), .. }) => words.insert(word),
                    Some(Orbits { words, moved: None, .. }) => !words.contains(word),
                }
        }))
    }

    /// The new images of some given words, unless all have been moved.
    fn images(&mut self) -> Option<Words> {
        let Orbits { words, room, moved } = self.orbits.as_mut()?;
        let first = moved.filter(|&moved| moved < words.words().len())?;
        let mut new = Words::new(self.code.length());
        if words.words().size() > *room {
            *moved = None;
            self.stream = Stream::new(cheapest(&without_group(&self.code), self.heaviest), new.length());
            return Some(new);
        }
        let (end, mut image) = (words.words().len().min(first + MOVED), vec![0; new.width()]);
        for (i, generator) in (first..end).flat_map(|i| self.code.known_automorphisms().iter().map(move |g| (i, g))) {
            generator.move_into(words.words().get(i), &mut image);
            if words.insert(&image) {
                new.push(&image);
            }
        }
        *moved = Some(end);
        Some(new)
    }
}

fn without_group(code: &Code) -> Code {
    Code { group: KnownGroup::default(), ..code.clone() }
}

fn cheapest(code: &Code, heaviest: usize) -> Arc<dyn Counter> {
    let is_small = nominal_cost(&code.generator, heaviest) < WORTH_A_CHOICE;
    let methods = Method::all_that_can(Ability::Words).filter(|&method| !is_small || method == Method::InformationSets);
    let task = Task::up_to(code, heaviest, &Prices::CURRENT);
    Method::cheapest(&methods.collect::<Vec<_>>(), task).expect("every code has an information set")
}
