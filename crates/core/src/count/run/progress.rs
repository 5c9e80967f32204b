//! The finished blocks of a plan, and their tallies.

use super::FinishedBlock;
use crate::tally::{Tally, WordSet};
use crate::{Error, Plan, Result};
use num_traits::ToPrimitive;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// The work done on one plan.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// The mark of the plan, once there is work.
    plan: Option<u32>,
    /// By first block. Tallies are kept for each chunk so that two runs can be joined by union.
    chunks: BTreeMap<u64, Chunk>,
    /// Blocks that wait for an earlier block of their chunk.
    early: BTreeMap<u64, Tally>,
    /// The sum of the chunks' tallies for each counter. Sets are kept only here.
    totals: BTreeMap<usize, Tally>,
    /// The number of blocks in the chunks for each place in the schedule.
    blocks_done: BTreeMap<usize, u64>,
}

/// The first `done` blocks of a chunk.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Chunk {
    pub done: u64,
    /// Packed, since a long run has many chunks and stores them all every few seconds.
    pub tally: Vec<u8>,
}

impl Chunk {
    fn unpacked(&self) -> Tally {
        Tally::unpack(&self.tally).expect("only valid tallies are kept")
    }
}

impl Progress {
    /// Adds a block of `plan`. Blocks may come in any order, and one that comes twice counts once.
    pub fn record(&mut self, plan: &Plan, block: FinishedBlock) -> Result<()> {
        if !self.belongs_to(plan) || block.plan.is_some_and(|mark| mark != plan.mark()) {
            return Err(Error::new("the work was done under another plan"));
        }
        let located = block.number.0.to_u64().and_then(|number| Some((number, plan.locate(number)?)));
        let (number, place) = located.ok_or_else(|| Error::new(format!("the plan has no block {}", block.number)))?;
        let first = plan.schedule[place].chunk(number).start;
        self.plan = Some(plan.mark());
        if number >= first + self.done(first) {
            self.early.insert(number, block.tally);
            self.catch_up(plan, place, first);
        }
        Ok(())
    }

    /// Moves into a chunk the waiting blocks that continue it.
    fn catch_up(&mut self, plan: &Plan, place: usize, first: u64) {
        let stage = &plan.schedule[place];
        for number in first + self.done(first)..stage.chunk(first).end {
            let Some(tally) = self.early.remove(&number) else { return };
            let chunk = self.chunks.entry(first).or_default();
            let mut sum = chunk.unpacked();
            sum.add_sums(&tally);
            *chunk = Chunk { done: chunk.done + 1, tally: sum.pack() };
            self.totals.entry(stage.counter).or_default().merge(&tally);
            *self.blocks_done.entry(place).or_default() += 1;
        }
    }

    /// Takes the union with chunks from outside, keeping the longer part of a chunk that both have,
    /// and with the set of the main count. After an error nothing has changed.
    pub(crate) fn join(&mut self, plan: &Plan, chunks: BTreeMap<u64, Chunk>, set: WordSet) -> Result<()> {
        let impossible = |what: String| Error::new(format!("the checkpoint is damaged: {what}"));
        let mut totals: BTreeMap<usize, Tally> = BTreeMap::new();
        self.totals.iter().for_each(|(&counter, total)| totals.entry(counter).or_default().add_sums(total));
        let mut longer = Vec::new();
        let mut unchecked_bytes = 0;
        let check = |totals: &BTreeMap<usize, Tally>| match totals.values().all(Tally::is_tractable) {
            true => Ok(()),
            false => Err(impossible("its tallies hold more fractions than any run gives".to_owned())),
        };
        for (first, theirs) in chunks {
            let is_chunk = |&place: &usize| {
                let range = plan.schedule[place].chunk(first);
                range.start == first && (1..=range.end - first).contains(&theirs.done)
            };
            let place = (plan.locate(first).filter(is_chunk))
                .ok_or_else(|| impossible(format!("the plan has no chunk of {} blocks from {first}", theirs.done)))?;
            let tally = (Tally::unpack(&theirs.tally))
                .filter(|tally| tally.heaviest() <= plan.route.counted.code.length())
                .ok_or_else(|| impossible(format!("the tally at block {first} is impossible")))?;

            let (done, own) = (self.done(first), self.chunks.get(&first).map(Chunk::unpacked).unwrap_or_default());
            let surplus = if theirs.done > done { tally.without(&own) } else { own.without(&tally) };
            let surplus = surplus.filter(|surplus| theirs.done != done || surplus.has_no_sums()).ok_or_else(|| {
                Error::new(format!(
                    "two runs disagree on the blocks from {first} on, so one of them miscounted or its file was edited"
                ))
            })?;
            if theirs.done > done {
                totals.entry(plan.schedule[place].counter).or_default().merge(&surplus);
                // Checking on the way keeps a hostile file from filling the memory first.
                unchecked_bytes += theirs.tally.len();
                if unchecked_bytes > 1 << 22 {
                    unchecked_bytes = 0;
                    check(&totals)?;
                }
                longer.push((place, first, theirs));
            }
        }
        check(&totals)?;
        if !plan.counters[0].admits(&set, &self.tally(0).set) {
            return Err(impossible("it lists a word that no run gives".to_owned()));
        }

        let mut union = self.totals.remove(&0).unwrap_or_default().set;
        if union.is_empty() {
            union = set
        } else {
            union.merge(&set)
        }
        if !union.is_empty() {
            totals.entry(0).or_default().set = union;
        }
        self.totals = totals;
        self.plan = self.plan.or((!self.totals.is_empty()).then(|| plan.mark()));
        for (place, first, chunk) in longer {
            *self.blocks_done.entry(place).or_default() += chunk.done - self.done(first);
            self.early.retain(|number, _| !(first..first + chunk.done).contains(number));
            self.chunks.insert(first, chunk);
            self.catch_up(plan, place, first);
        }
        Ok(())
    }

    /// The number of blocks that are done and would be stored.
    pub fn blocks(&self) -> u64 {
        self.blocks_done.values().sum()
    }

    /// The number of stages of the main count that are done. It is with a stage that bounds become counts.
    pub fn stages(&self, plan: &Plan) -> usize {
        self.stages_done(plan, 0)
    }

    /// How many blocks are done of the chunk that starts at block `first`.
    pub(crate) fn done(&self, first: u64) -> u64 {
        self.chunks.get(&first).map_or(0, |chunk| chunk.done)
    }

    pub(crate) fn chunks(&self) -> &BTreeMap<u64, Chunk> {
        &self.chunks
    }

    /// The number of finished blocks of the stage at a place in the schedule.
    pub(crate) fn blocks_at(&self, place: usize) -> u64 {
        self.blocks_done.get(&place).copied().unwrap_or(0)
    }

    /// Whether all its work, if it has any, was done under `plan`.
    pub(crate) fn belongs_to(&self, plan: &Plan) -> bool {
        self.plan.is_none_or(|mark| mark == plan.mark())
    }

    /// Whether `plan` needs no more work: every block is done, or the condition that ends it holds.
    pub fn is_complete(&self, plan: &Plan) -> bool {
        self.belongs_to(plan) && (0..plan.counters.len()).all(|counter| self.is_settled(plan, counter))
    }

    pub(crate) fn is_settled(&self, plan: &Plan, counter: usize) -> bool {
        plan.counters[counter].is_settled(self.tally(counter), self.stages_done(plan, counter))
    }

    /// How many of a counter's stages are done, from its first on without a gap.
    pub(crate) fn stages_done(&self, plan: &Plan, counter: usize) -> usize {
        let own = plan.schedule.iter().enumerate().filter(|(_, stage)| stage.counter == counter);
        own.take_while(|(place, stage)| self.blocks_at(*place) == stage.len()).count()
    }

    pub(crate) fn tally(&self, counter: usize) -> &Tally {
        static NOTHING: LazyLock<Tally> = LazyLock::new(Tally::default);
        self.totals.get(&counter).unwrap_or(&NOTHING)
    }

    /// The number of finished blocks of each chunk that has any, by its first block.
    pub(crate) fn done_by_chunk(&self) -> BTreeMap<u64, u64> {
        self.chunks.iter().map(|(&first, chunk)| (first, chunk.done)).collect()
    }
}
