//! Ballista's own scheduler and executor, each with the functions added, and a client for them.

use crate::{Result, register_functions};
use ballista::prelude::SessionContextExt;
use ballista_core::utils::{default_config_producer, default_session_builder};
use ballista_executor::executor_process::{ExecutorProcessConfig, start_executor_process};
use ballista_scheduler::{
    cluster::BallistaCluster, config::SchedulerConfig, scheduler_process::start_server,
};
use clap::Args;
use datafusion::{
    execution::SessionState,
    prelude::{SessionConfig, SessionContext},
};
use std::{
    net::{IpAddr, SocketAddr},
    path::PathBuf,
    sync::Arc,
};

/// The seconds between an executor's heartbeats. With Ballista's 60, a lost one holds a query up for three minutes.
const HEARTBEAT: u64 = 2;

fn session(config: SessionConfig) -> datafusion::error::Result<SessionState> {
    let mut state = default_session_builder(config)?;
    register_functions(&mut state)?;
    Ok(state)
}

/// A context whose queries go to the scheduler at `url`, in so many `partitions` if that is given.
pub async fn connect(url: &str, partitions: Option<usize>) -> Result<SessionContext> {
    let mut config = default_config_producer();
    // This optimisation gives fields of structs names that do not survive the way to the scheduler.
    config.options_mut().optimizer.enable_leaf_expression_pushdown = false;
    if let Some(partitions) = partitions {
        config = config.with_target_partitions(partitions);
    }
    let context = SessionContext::remote_with_state(url, default_session_builder(config)?).await;
    let mut context =
        context.map_err(|error| format!("{url} is not like df://localhost:50050: {error}"))?;
    // Ballista has just replaced all functions of the state with its own, so ours come after that.
    register_functions(&mut context)?;
    Ok(context)
}

#[derive(Args)]
pub struct Scheduler {
    /// The address to listen on. Ballista asks no one for a password, so keep it within a network that you trust
    #[arg(long, default_value = "127.0.0.1:50050")]
    listen: SocketAddr,
    /// The name by which executors reach this machine
    #[arg(long, default_value = "localhost")]
    host: String,
    /// After how many seconds of silence an executor's work is given to others
    #[arg(long, default_value_t = 30, value_parser = clap::value_parser!(u64).range(2 * HEARTBEAT..))]
    patience: u64,
}

impl Scheduler {
    pub async fn serve(self) -> Result<()> {
        let config = SchedulerConfig {
            override_session_builder: Some(Arc::new(session)),
            external_host: self.host,
            bind_host: self.listen.ip().to_string(),
            bind_port: self.listen.port(),
            executor_timeout_seconds: self.patience,
            expire_dead_executor_interval_seconds: HEARTBEAT,
            ..SchedulerConfig::default()
        };
        let cluster = BallistaCluster::new_from_config(&config).await?;
        let served = start_server(cluster, self.listen, Arc::new(config)).await;
        Ok(served.map_err(|error| format!("{}: {error}", self.listen))?)
    }
}

#[derive(Args)]
pub struct Executor {
    /// The scheduler's machine
    #[arg(long, default_value = "localhost")]
    scheduler_host: String,
    /// The scheduler's port
    #[arg(long, default_value_t = 50050)]
    scheduler_port: u16,
    /// The address to listen on
    #[arg(long, default_value = "127.0.0.1")]
    listen: IpAddr,
    /// The name by which the scheduler, other executors and clients reach this machine
    #[arg(long, default_value = "localhost")]
    host: String,
    /// The port from which results are fetched
    #[arg(long, default_value_t = 50051)]
    port: u16,
    /// The port on which tasks arrive
    #[arg(long, default_value_t = 50052)]
    task_port: u16,
    /// How many cores to use [default: all]
    #[arg(long)]
    cores: Option<usize>,
    /// The folder for intermediate results [default: a temporary one]
    #[arg(long)]
    work: Option<PathBuf>,
}

impl Executor {
    pub async fn serve(self) -> Result<()> {
        let functions = (&session(default_config_producer())?).into();
        let config = ExecutorProcessConfig {
            override_function_registry: Some(Arc::new(functions)),
            scheduler_host: self.scheduler_host,
            scheduler_port: self.scheduler_port,
            // Ballista joins this to a port with a colon.
            bind_host: match self.listen {
                IpAddr::V4(address) => address.to_string(),
                IpAddr::V6(address) => format!("[{address}]"),
            },
            external_host: Some(self.host),
            port: self.port,
            grpc_port: self.task_port,
            vcores: self.cores.unwrap_or(0),
            work_dir: self.work.map(|folder| folder.display().to_string()),
            executor_heartbeat_interval_seconds: HEARTBEAT,
            ..ExecutorProcessConfig::default()
        };
        Ok(start_executor_process(Arc::new(config)).await?)
    }
}
