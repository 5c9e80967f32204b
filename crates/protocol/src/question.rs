//! What the page can ask beside its one job. Any number of questions may be open at a time.

use crate::FindQuantum;
use crate::{CertificateFile, Import, JobId, ReadText, Reuse, VerifyFile};
use gleason_core::question::*;
use gleason_core::{Error, Request, Result};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

/// Makes the message that holds any of these questions, and the worker's dispatch.
macro_rules! questions {
    ($($name:ident,)*) => {
        /// A question on its way to the worker.
        #[derive(Clone, PartialEq, Serialize, Deserialize)]
        pub enum AnyQuestion {
            $($name(Box<$name>),)*
        }

        impl AnyQuestion {
            /// Hands it on with its own type.
            pub fn visit<V: Visitor>(self, visitor: V) -> V::Output {
                match self {
                    $(Self::$name(question) => visitor.visit(*question),)*
                }
            }
        }

        $(impl Listed for $name {
            fn any(self) -> AnyQuestion {
                AnyQuestion::$name(Box::new(self))
            }
        })*
    };
}

questions! {
    CertificateFile,
    CheckTable,
    ClassifyList,
    Compare,
    EstimateAtlas,
    EstimateJob,
    Export,
    ExportShadow,
    ExportTable,
    FindAction,
    FindBounds,
    FindConstruction,
    FindDesigns,
    FindDistance,
    FindEnumerators,
    FindGroup,
    FindLightWord,
    FindOctahedron,
    FindOutlook,
    FindPlayground,
    FindProfile,
    FindQuantum,
    FindStructure,
    FirstOrbits,
    Import,
    ListCyclicCodes,
    ReadList,
    ReadMatrix,
    ReadText,
    Reuse,
    Summarise,
    VerifyFile,
    WriteWords,
}

/// The time that a job would take on this machine.
pub type EstimateJob = Estimate<Request>;

/// Names one question of one page. Jobs and questions are numbered together.
pub type QuestionId = JobId;

/// A question that the page can ask.
pub trait Listed: Question<Answer: Clone + Serialize + DeserializeOwned> + 'static {
    fn any(self) -> AnyQuestion;
}

/// See [`AnyQuestion::visit`].
pub trait Visitor {
    type Output;

    fn visit<Q: Listed>(self, question: Q) -> Self::Output;
}

/// What the worker says of a question.
#[derive(Clone, Serialize, Deserialize)]
pub enum News {
    /// How far a step has come, now and then.
    Activity(Activity),
    /// A partial answer.
    Partial(Packed),
    /// The last answer.
    Last(Packed),
    /// It can go on only with these counts, which the page makes as jobs. It is then asked again.
    Wanted(Vec<Request>),
    /// There is no answer, or no further one.
    Refused(Error),
}

impl News {
    /// Whether nothing more is to come under its id.
    pub fn is_final(&self) -> bool {
        !matches!(self, Self::Activity(_) | Self::Partial(_))
    }
}

/// An answer on its way to whoever has asked, and so knows its type.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Packed(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

impl Packed {
    pub fn new(answer: &impl Serialize) -> Self {
        Self(serde_wasm_bindgen::to_value(answer).expect("an answer holds no number that JavaScript would round"))
    }

    pub fn open<A: DeserializeOwned>(&self) -> Result<A> {
        let answer = serde_wasm_bindgen::from_value(self.0.clone());
        answer.map_err(|cause| Error::new(format!("the engine’s answer could not be read ({cause})")))
    }
}
