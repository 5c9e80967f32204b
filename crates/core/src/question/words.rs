//! The words of some weights, or one for each orbit, as a stream.

use super::{Context, FindGroup, Outcome, Question, Resources, Subject};
use crate::algebra::words::{DistinctWords, Words, has_one};
use crate::algebra::{Bits, weight, xor_into};
use crate::meter::{self, Meter, steps_until};
use crate::method::listing::Listing;
use crate::{Code, Error, Integer, LightWord, Permutation, Result, WeightRange, WordSearch};
use serde::{Deserialize, Serialize};
use std::pin::pin;
use std::sync::Mutex;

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

/// Every word of some weights, or one for each orbit of the automorphism group. They are published as they are found,
/// in an order that is fixed but not by weight, and none is kept.
pub struct ListWords {
    /// The code.
    pub code: Subject,
    /// The weights.
    pub weights: WeightRange,
    /// Whether to prove the group first, and list its orbits.
    pub orbits: bool,
}

/// A part of a list. The first has no words.
pub struct WordList {
    /// For orbits, the order of the group. No orbit is listed unless that is proved.
    pub order: Option<Integer>,
    /// The words, each as an orbit of size 1 if there is no group.
    pub words: Vec<WordOrbit>,
    /// Whether the list has got to its end.
    pub finished: bool,
}

impl Question for ListWords {
    type Answer = WordList;

    async fn answer(self, cx: &Context<'_, WordList>) -> Result<WordList> {
        let code = self.code.code()?;
        let range = self.weights.within(code.length())?;
        let group = if self.orbits { Some(cx.ask(FindGroup(self.code.clone())).await?) } else { None };
        let (order, generators) = group.map_or((None, Vec::new()), |group| (group.order, group.generators));
        let part = |words, finished| WordList { order: order.clone(), words, finished };
        cx.publish(part(Vec::new(), false));
        // Orbits of a subgroup would pass for those of the whole group.
        if self.orbits && order.is_none() {
            return Ok(part(Vec::new(), false));
        }
        let mut take = |words| {
            cx.publish(part(words, false));
            true
        };
        Ok(part(Vec::new(), stream(code, range, &generators, cx, &mut take).await?))
    }

    fn outcome(list: &WordList) -> Outcome {
        Outcome::done_if(list.finished)
    }

    fn absorb(known: &mut WordList, newer: WordList) {
        known.words.extend(newer.words);
        known.finished = newer.finished;
    }
}

/// The first 200 orbits of words, by weight and size.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FirstOrbits {
    /// The code.
    pub code: Subject,
    /// By default the lightest.
    pub weights: Option<WeightRange>,
    /// The automorphisms that generate the group.
    pub generators: Vec<Permutation>,
}

/// See [`FirstOrbits`].
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SomeOrbits {
    /// The weights.
    pub range: WeightRange,
    /// A word for each.
    pub orbits: Vec<WordOrbit>,
    /// Whether there are no others in the range.
    pub is_all: bool,
}

impl Question for FirstOrbits {
    type Answer = SomeOrbits;

    async fn answer(self, cx: &Context<'_, SomeOrbits>) -> Result<SomeOrbits> {
        const MOST: usize = 200;
        let code = self.code.code()?;
        let mut found =
            SomeOrbits { range: weights_or_lightest(code, self.weights)?, orbits: Vec::new(), is_all: false };
        let range = found.range;
        let mut take = |more: Vec<WordOrbit>| {
            let room = MOST - found.orbits.len();
            let fits = more.len() <= room;
            found.orbits.extend(more.into_iter().take(room));
            found.orbits.sort_by(|a, b| (a.w, &a.size).cmp(&(b.w, &b.size)));
            if cx.is_due() {
                cx.publish(found.clone());
            }
            fits
        };
        found.is_all = stream(code, range, &self.generators, cx, &mut take).await?;
        Ok(found)
    }

    fn outcome(found: &SomeOrbits) -> Outcome {
        Outcome::done_if(found.is_all)
    }

    fn absorb(known: &mut SomeOrbits, newer: SomeOrbits) {
        if newer.orbits.len() >= known.orbits.len() {
            *known = newer;
        }
    }
}

/// The words of some weights, by default the lightest, as one text of up to 32 MB with a word to a line.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteWords(pub Subject, pub Option<WeightRange>);

impl Question for WriteWords {
    type Answer = String;

    async fn answer(self, cx: &Context<'_, String>) -> Result<String> {
        const MOST_BYTES: usize = 32 << 20;
        let (code, mut text) = (self.0.code()?, String::new());
        let mut take = |words: Vec<WordOrbit>| {
            text.extend(words.iter().flat_map(|one| [&one.word, "\n"]));
            text.len() <= MOST_BYTES
        };
        match stream(code, weights_or_lightest(code, self.1)?, &[], cx, &mut take).await? {
            true => Ok(text),
            false if text.len() <= MOST_BYTES => Err(Error::stopped("stopped before the list was complete")),
            false => refuse!("the list is over {} MB: gleason words prints one of any size", MOST_BYTES >> 20),
        }
    }
}

/// A light word, from a search of five seconds at most. It ends sooner with a word of the proved minimum distance, if
/// that is given. The zero code has none.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindLightWord(pub Subject, pub Option<usize>);

impl Question for FindLightWord {
    type Answer = Option<LightWord>;

    async fn answer(self, cx: &Context<'_, Self::Answer>) -> Result<Self::Answer> {
        let (mut search, cx) = (WordSearch::new(self.0.code()?, 0), cx.until(Some(5.0)));
        loop {
            search.advance(1);
            let word = search.lightest(self.1);
            if word.as_ref().is_none_or(|word| word.is_least) || cx.must_stop() {
                return Ok(word);
            }
            meter::pause().await;
        }
    }
}

/// Without a range, the weights from 1 to that of the lightest word that a brief search finds, which is seldom above d.
pub(super) fn weights_or_lightest(code: &Code, weights: Option<WeightRange>) -> Result<WeightRange> {
    let lightest = || {
        let mut search = WordSearch::new(code, 0);
        search.advance(((1 << 21) / code.length().pow(2)).clamp(1, 200));
        WeightRange { first: 1, last: search.lightest(None).map_or(1, |word| word.weight) }
    };
    weights.unwrap_or_else(lightest).within(code.length())
}

/// Words, with the size of the orbit of each.
type Outbox = Mutex<Vec<(Words, usize)>>;

/// Hands `take` one word for each orbit of the group that these automorphisms generate, for as long as it says to go
/// on. Says whether it took them all. It fails on a generator that is no automorphism, and on an orbit too large to hold.
async fn stream(
    code: &Code,
    range: WeightRange,
    generators: &[Permutation],
    cx: &Resources<'_>,
    take: &mut dyn FnMut(Vec<WordOrbit>) -> bool,
) -> Result<bool> {
    let outbox = Outbox::default();
    let found = || outbox.lock().expect("no holder of the lock panics");
    let (mut listing, mut end) = (pin!(list(code, range, generators, &outbox, &cx.meter)), None);
    loop {
        let mut step = || {
            end = meter::step(listing.as_mut());
            end.is_some() || !found().is_empty()
        };
        cx.round(|pause| steps_until(pause, &mut step)).await;
        let orbits = written_out(std::mem::take(&mut *found()));
        match (take(orbits), end.take()) {
            (true, Some(end)) => return end.map(|()| true),
            (true, None) if !cx.must_stop() => {}
            _ => return Ok(false),
        }
    }
}

fn written_out(found: Vec<(Words, usize)>) -> Vec<WordOrbit> {
    let mut orbits = Vec::new();
    for (words, size) in found {
        orbits.extend(words.iter().map(|word| {
            let digits = (0..words.length()).map(|i| if has_one(word, i) { '1' } else { '0' });
            WordOrbit { w: weight(word), word: digits.collect(), size: size.into() }
        }));
    }
    orbits
}

async fn list(
    code: &Code,
    range: WeightRange,
    generators: &[Permutation],
    outbox: &Outbox,
    meter: &Meter,
) -> Result<()> {
    let n = code.length();
    for generator in generators {
        if !generator.maps(&code.generator, &code.generator) {
            return Err(Error::new(format!("a generator is no automorphism of {}", code.spec.label())));
        }
        meter.spend(n * code.dimension() * (4 + n / 64)).await;
    }
    let post = |words, size| outbox.lock().expect("no holder of the lock panics").push((words, size));
    let mut listing = InRange::new(code, range, meter).await;
    while let Some(words) = listing.next(meter).await {
        let mut rest = words.iter().peekable();
        while rest.peek().is_some() {
            // A part at a time, since writing a word out takes far longer than finding it.
            let mut part = Words::new(n);
            rest.by_ref().take(if generators.is_empty() { 256 } else { 1 }).for_each(|word| part.push(word));
            let size = if generators.is_empty() { Some(1) } else { orbit_led_by(&part, generators, meter).await? };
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
        let listing = Listing::of(code, code.heaviest_needed(range), meter).await;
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
