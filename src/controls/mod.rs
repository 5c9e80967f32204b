//! The parts of the page that ask, offer or warn.

mod alert;
mod certificate;
mod checkpoint_files;
mod chooser;
mod code_field;
mod command;
mod copy_button;
mod entry;
mod export;
pub mod fields;
mod job_status;
mod keeping;
mod kept_list;
mod long_job;
mod menu;
mod takeaway;
mod text_source;

pub use alert::{Refusal, about, asks_for_role, edited, refusal};
pub use checkpoint_files::{CheckpointFiles, ImportNews};
pub use chooser::{CHOOSER, Chooser};
pub use code_field::CodeField;
pub use command::{command_box, command_on};
pub use copy_button::CopyButton;
pub use entry::{Entries, Entry, use_entries};
pub use export::Export;
pub use job_status::JobStatus;
pub use kept_list::KeptList;
pub use menu::menu;
pub use takeaway::{Offer, Takeaway};
pub use text_source::{FileDrop, TextSource, text_of};
