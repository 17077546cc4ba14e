//! Work that is done off the page's thread, in programs that load when first needed.
//!
//! There are two services, `compute` and `sheets`. Each is a plain function from request to reply,
//! so it is tested without a browser. The page talks to one worker through a `WorkerHandle`, and
//! shares a job among several with a `WorkerPool`.

pub(crate) mod compute;
#[cfg(feature = "web")]
mod handle;
#[cfg(feature = "web")]
mod pool;
#[cfg(feature = "web")]
mod reader;
mod service;
#[cfg(feature = "sheets")]
pub(crate) mod sheets;

#[cfg(feature = "web")]
pub(crate) use handle::{WorkerHandle, ask_once};
#[cfg(feature = "web")]
pub(crate) use pool::{Progress, Status, WorkerPool};
#[cfg(feature = "web")]
pub(crate) use reader::{TableReader, table_reader};
#[cfg(feature = "worker")]
pub(crate) use service::serve;
