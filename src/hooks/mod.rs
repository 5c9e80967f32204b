//! State that comes from outside the components: the address bar, the engine and the layout.

mod answer;
mod awake;
mod brake;
mod draft;
mod engine;
mod estimates;
mod imports;
mod job;
mod job_state;
mod kept;
mod location;
mod place;
mod remembered;
mod width;

pub use answer::{Answered, use_answer, use_search, use_search_with};
pub use awake::use_awake;
pub use brake::use_brake;
pub use draft::{Drafts, use_field, use_is_edited};
pub use engine::{use_engine, use_threads};
pub use estimates::{Estimates, use_estimates};
pub use imports::{Imports, is_saved_work, use_import_queue, use_imports};
pub use job::{Job, use_job};
pub use job_state::{JobState, Phase};
pub use kept::{use_kept, use_own_reports};
pub use location::{navigate, submit, use_link, use_resubmit, use_title};
pub use place::{current_entry, use_place};
pub use remembered::use_remembered;
pub use width::use_width;
