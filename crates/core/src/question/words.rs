//! The words of some weights, or one for each orbit, as a stream.

use crate::algebra::words::{DistinctWords, Words, has_one};
use crate::algebra::{Bits, weight, xor_into};
use crate::meter::{Meter, Resumable, steps_until};
use crate::words::WordSearch;
use crate::words::listing::Listing;
use crate::{Code, Error, Integer, Permutation, Result, WeightRange};
use serde::{Deserialize, Serialize};
use std::sync::{Arc, Mutex};

/// A word that stands for its orbit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WordOrbit {
    /// The weight.
    pub w: usize,
    /// Of the orbit's words, as 0 and 1, the one whose ones end soonest.
    pub word: String,
    /// The number of words in the orbit.
    pub size: Integer,
}

/// The weights from 1 to that of the lightest word that a brief search finds, which is seldom above d.
pub fn lightest_weights(code: &Code) -> WeightRange {
    let mut search = WordSearch::new(code, 0);
    search.advance(((1 << 21) / code.length().pow(2)).clamp(1, 200));
    WeightRange { first: 1, last: search.lightest(None).map_or(1, |word| word.weight) }
}

type Outbox = Arc<Mutex<Vec<(Words, usize)>>>;

/// Hands out words as it finds them, in an order that is fixed but not by weight. It keeps none.
pub struct WordStream {
    task: Resumable<Result<()>>,
    /// Words, with the size of the orbit of each.
    outbox: Outbox,
}

impl WordStream {
    /// Every word in the range, as an orbit of size 1.
    pub fn new(code: &Code, range: WeightRange, threads: usize) -> Result<Self> {
        Self::orbits(code, range, &[], threads)
    }

    /// One word for each orbit of the group that these automorphisms generate.
    pub fn orbits(code: &Code, range: WeightRange, generators: &[Permutation], threads: usize) -> Result<Self> {
        let (code, range, generators) = (code.clone(), range.within(code.length())?, generators.to_vec());
        let outbox = Outbox::default();
        let shared = outbox.clone();
        let task = Resumable::new(threads, |meter| Box::pin(list(code, range, generators, shared, meter)));
        Ok(Self { task, outbox })
    }

    /// Calls `found` with each new word until the end or until `pause` is true, and says whether it is
    /// the end. It fails on a generator that is no automorphism, and on an orbit too large to hold.
    pub fn advance(&mut self, pause: &dyn Fn() -> bool, found: &mut dyn FnMut(WordOrbit)) -> Result<bool> {
        let is_done = steps_until(pause, || {
            self.task.step();
            for (words, size) in std::mem::take(&mut *self.outbox.lock().expect("no holder of the lock panics")) {
                for word in words.iter() {
                    let digits = (0..words.length()).map(|i| if has_one(word, i) { '1' } else { '0' });
                    found(WordOrbit { w: weight(word), word: digits.collect(), size: size.into() });
                }
            }
            self.task.is_done()
        });
        self.task.result().cloned().transpose().map(|_| is_done)
    }
}

async fn list(
    code: Code,
    range: WeightRange,
    generators: Vec<Permutation>,
    outbox: Outbox,
    meter: Meter,
) -> Result<()> {
    let n = code.length();
    for generator in &generators {
        if !generator.maps(&code.generator, &code.generator) {
            return Err(Error::new(format!("a generator is no automorphism of {}", code.spec.label())));
        }
        meter.spend(n * code.dimension() * (4 + n / 64)).await;
    }
    let post = |words, size| outbox.lock().expect("no holder of the lock panics").push((words, size));
    let mut listing = InRange::new(&code, range, &meter).await;
    while let Some(words) = listing.next(&meter).await {
        let mut rest = words.iter().peekable();
        while rest.peek().is_some() {
            // A part at a time, since writing a word out takes far longer than finding it.
            let mut part = Words::new(n);
            rest.by_ref().take(if generators.is_empty() { 256 } else { 1 }).for_each(|word| part.push(word));
            let size = if generators.is_empty() { Some(1) } else { orbit_led_by(&part, &generators, &meter).await? };
            if let Some(size) = size {
                let work = part.len() * (200 + 4 * n);
                post(part, size);
                meter.spend(work).await;
            }
        }
    }
    Ok(())
}

/// The size of a word's orbit, if no word in it comes earlier. For nearly all words one soon does.
async fn orbit_led_by(first: &Words, generators: &[Permutation], meter: &Meter) -> Result<Option<usize>> {
    let (first, mut orbit) = (first.get(0), DistinctWords::new(first.length()));
    let (mut image, work) = (first.to_vec(), generators.len() * (80 + 4 * weight(first)));
    orbit.insert(first);
    let mut next = 0;
    while next < orbit.words().len() {
        meter.spend(work).await;
        for generator in generators {
            generator.move_into(orbit.words().get(next), &mut image);
            if image.iter().rev().lt(first.iter().rev()) {
                return Ok(None);
            }
            orbit.insert(&image);
        }
        if orbit.words().size() > Words::ROOM {
            let (w, most) = (weight(first), Words::ROOM / first.len());
            return Err(Error::new(format!("an orbit of weight {w} has more than the limit of {most} words")));
        }
        next += 1;
    }
    Ok(Some(next))
}

/// A listing of a range. Where the code holds the all-ones word, heavy words come as complements.
pub(super) struct InRange {
    listing: Listing,
    range: WeightRange,
    all_ones: Option<Bits>,
}

impl InRange {
    pub async fn new(code: &Code, range: WeightRange, meter: &Meter) -> Self {
        let listing = Listing::new(&code.generator, code.heaviest_needed(range), meter).await;
        Self { listing, range, all_ones: code.has_all_ones.then(|| Bits::all_ones(code.length())) }
    }

    pub async fn next(&mut self, meter: &Meter) -> Option<Words> {
        let (light, range) = (self.listing.next(meter).await?, self.range.weights());
        let (n, mut words) = (light.length(), light.filtered(|word| range.contains(&weight(word))));
        if let Some(all_ones) = &self.all_ones {
            for word in light.iter().filter(|word| 2 * weight(word) < n && range.contains(&(n - weight(word)))) {
                let mut complement = word.to_vec();
                xor_into(&mut complement, all_ones.limbs());
                words.push(&complement);
            }
        }
        Some(words)
    }
}
