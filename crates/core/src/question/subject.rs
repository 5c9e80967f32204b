//! The code that a question is about.

use crate::{Code, Result, Spec};
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};

/// A spec, and its code once that is built. It travels as the spec, and clones share the code.
#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "Spec", into = "Spec")]
pub struct Subject(Arc<(Spec, OnceLock<Result<Code>>)>);

impl Subject {
    /// Its name.
    pub fn spec(&self) -> &Spec {
        &self.0.0
    }

    /// The code, which is built the first time.
    pub fn code(&self) -> Result<&Code> {
        self.0.1.get_or_init(|| Code::new(self.spec())).as_ref().map_err(Clone::clone)
    }
}

impl PartialEq for Subject {
    fn eq(&self, other: &Self) -> bool {
        self.spec() == other.spec()
    }
}

impl From<Spec> for Subject {
    fn from(spec: Spec) -> Self {
        Self(Arc::new((spec, OnceLock::new())))
    }
}

impl From<Code> for Subject {
    fn from(code: Code) -> Self {
        Self(Arc::new((code.spec.clone(), Ok(code).into())))
    }
}

impl From<Subject> for Spec {
    fn from(subject: Subject) -> Self {
        subject.spec().clone()
    }
}
