//! Tests all weights at once, by counting the words that are 0 on a set of coordinates. In a t-design their number is
//! the same for each set of t.

use super::{Design, DesignProof, FindDesigns};
use crate::algebra::{Shuffler, binomial};
use crate::question::{Planned, Resources};
use crate::{Code, Report, Spec, Status, WeightRange};
use num_bigint::BigInt;

/// The most sets of one size that are tried.
const MOST_SETS: usize = 4;

/// Refutes what a few short counts can. If they reach every orbit of some automorphisms, they prove 1-designs too.
pub(super) async fn test(code: &Code, orbits: &[Vec<usize>], designs: &mut [Design], cx: &Resources<'_>) {
    let (n, mut shuffler) = (code.length(), Shuffler::new(0));
    for t in 0..=designs.iter().map(|design| design.t).max().unwrap_or(0).max(1) {
        let is_open = |design: &Design| design.t == t && !design.greatest;
        let mut counted = 0;
        let pools = if t == 0 { orbits.to_vec() } else { vec![(0..n).collect(); MOST_SETS] };
        for mut set in pools.into_iter().take(MOST_SETS) {
            let Some(last) = designs.iter().filter(|design| is_open(design)).map(|design| design.w).max() else {
                break;
            };
            shuffler.shuffle(&mut set);
            set.truncate(t + 1);
            let Some(report) = count(code, set, last, cx).await else { break };
            let mut is_complete = true;
            for design in designs.iter_mut().filter(|design| is_open(design)) {
                let row = report.weights.iter().find(|row| row.w == design.w && row.status == Status::Exact);
                let sets = |among: usize| BigInt::from(binomial::row(among).get(t + 1).cloned().unwrap_or_default());
                match row.and_then(|row| row.count.as_ref()) {
                    Some(count) => design.greatest = &count.0 * sets(n) != &design.blocks.0 * sets(n - design.w),
                    None => is_complete = false,
                }
            }
            counted += usize::from(is_complete);
        }
        if t == 0 && counted == orbits.len() {
            designs
                .iter_mut()
                .filter(|design| is_open(design))
                .for_each(|design| design.raise(n, 1, DesignProof::Count));
        }
    }
}

/// The shortened code's counts up to a weight, if they are short and sound.
async fn count(code: &Code, mut set: Vec<usize>, last: usize, cx: &Resources<'_>) -> Option<Report> {
    set.sort_unstable();
    let listed: Vec<String> = set.iter().map(usize::to_string).collect();
    let spec = Spec::made("shorten", vec![code.spec.clone()], listed.join(","));
    let weights = Some(WeightRange::up_to(last.min(code.length() - set.len())));
    let plan = FindDesigns { code: spec.into(), weights, patience: None }.plan(cx).await.ok()?;
    if !plan.cost().is_short() || cx.must_stop() {
        return None;
    }
    cx.report(plan, "Testing designs").await.ok().filter(Report::passed)
}
