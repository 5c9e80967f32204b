//! What a table of classes says beside who is equivalent: the members' names, d and the family of enumerators.

use super::{Class, Classification, Resources};
use crate::export::relabel;
use crate::{Property, Request};

impl Classification {
    /// With these names for the first codes of the input, where there is one.
    #[must_use]
    pub fn labelled(mut self, labels: &[Option<String>]) -> Self {
        relabel(&mut self.labels, labels);
        self
    }

    /// The labels of the codes at these positions, with commas between them.
    pub fn names(&self, positions: &[usize]) -> String {
        positions.iter().filter_map(|&i| self.labels.get(i)).map(String::as_str).collect::<Vec<_>>().join(", ")
    }

    /// Finds the families of the self-dual classes, as far as each count is short.
    pub(super) async fn add_families(&mut self, cx: &Resources<'_>) {
        let all = self.classes.len() as f64;
        for (i, class) in self.classes.iter_mut().enumerate().filter(|(_, class)| class.is_self_dual()) {
            if cx.must_stop() {
                return;
            }
            cx.show("Finding the families of enumerators", Some(i as f64 / all));
            let plan = cx.plan(&Request::new(class.code.spec.clone())).await;
            if let Some(plan) = plan.ok().filter(|plan| plan.cost().is_short())
                && let Ok(report) = cx.report(plan, "Counting a class").await
                && report.passed()
            {
                (class.d, class.family) = (class.d.or(report.d), report.family);
                let counts = report.weights.into_iter().skip(1).filter(|_| report.finished);
                let counts = counts.filter_map(|row| Some((row.w, row.count.filter(|count| *count != 0.into())?)));
                class.counts.extend(counts.take(2));
            }
        }
    }
}

impl Class {
    pub(super) fn is_self_dual(&self) -> bool {
        self.code.has(Property::SelfDual)
    }
}
