//! The released items of `gleason_core::referee`.

use super::*;
use gleason_core::referee::{
    Comparison, Entry, Equivalence, Finding, Pair, Reading, Referee, Review, Rounding, SideBySide, Table, Verdict,
};

implements!(Referee: Send, Sync);
const _: fn(&Code, Table) -> Result<Referee> = Referee::new;
const _: fn(&Referee, &dyn Fn(&Cost) -> bool) -> Option<Plan> = Referee::congruence_plan;
const _: fn(&Referee) -> Request = Referee::request;
const _: fn(&Referee, Option<&CongruenceReport>, Option<&Report>) -> Result<Review> = Referee::review;

open_struct!(Comparison {
    format: u32, codes: [CodeSummary; 2], verdict: Equivalence, reason: String, permutation: Option<Vec<usize>>,
    weights: Vec<SideBySide>
});
implements!(Comparison: Data);

closed_enum!(Equivalence { Equivalent, Inequivalent, Undecided });
implements!(Equivalence: Data, Copy, Display);

implements!(Pair: Send, Sync);
const _: fn(&Code, &Code) -> Pair = Pair::new;
const _: fn(&Pair, &dyn Fn(&Cost) -> bool) -> [Option<Plan>; 2] = Pair::congruence_plans;
const _: fn(&Pair, [Option<&CongruenceReport>; 2], [Option<&Report>; 2]) -> Result<Comparison> = Pair::compare;

open_struct!(SideBySide { w: usize, figures: [Option<Weight>; 2], difference: Option<Integer> });
implements!(SideBySide: Data);

open_struct!(Finding {
    w: Option<usize>, reason: String, right: Option<Integer>, implied: Option<Integer>, nearest: Vec<Integer>
});
implements!(Finding: Data);

open_struct!(Review {
    format: u32, code: CodeSummary, verdict: Verdict, summary: String, findings: Vec<Finding>,
    rounding: Option<Rounding>, checks: Vec<Check>, notes: Vec<String>, table: Table
});
implements!(Review: Data, Display);
const _: fn(&Review) -> String = Review::command;

open_struct!(Rounding { from: usize, unrounded: BTreeMap<usize, Integer>, counted: bool });
implements!(Rounding: Data);

closed_enum!(Verdict { Refuted, Consistent, Confirmed });
implements!(Verdict: Data, Copy, Display);

open_struct!(Entry { w: usize, status: Status, count: Option<Integer>, missing_digits: u32 });
implements!(Entry: Data);

closed_enum!(Reading { Table(Table), WhichStep(Vec<usize>) });
implements!(Reading: Data);

open_struct!(Table {
    layout: String, entries: Vec<Entry>, zeros_up_to: Option<usize>, elided: bool, unread: Option<String>,
    notes: Vec<String>
});
implements!(Table: Data, Display);
const _: fn(&str, &Code, Option<usize>) -> Result<Reading> = Table::read;
