//! The listener and its threads.

use crate::{Engine, Settings, handler::Handler};
use axum::{Router, extract::Request, serve::ListenerExt};
use std::{io, net::SocketAddr, sync::Arc};
use tokio::{net::TcpListener, runtime::Runtime, task::JoinHandle};

/// A running service, which stops when it is dropped.
#[derive(Debug)]
pub struct Server {
    address: SocketAddr,
    task: JoinHandle<io::Result<()>>,
    runtime: Runtime,
}

impl Server {
    /// Starts to serve, on a thread for each core.
    pub fn start(settings: &Settings, engine: impl Engine) -> io::Result<Self> {
        let runtime = Runtime::new()?;
        let listener = runtime.block_on(TcpListener::bind(settings.address()))?;
        let address = listener.local_addr()?;
        // A connection on which this fails still works, only with more delay.
        let listener = listener.tap_io(|connection| drop(connection.set_nodelay(true)));

        // The engine routes, so axum has no routes and every request falls through to it.
        let handler = Arc::new(Handler { engine, limits: settings.limits });
        let app = Router::new().fallback(move |request: Request| handler.answer(request));
        let task = runtime.spawn(axum::serve(listener, app).into_future());
        Ok(Self { address, task, runtime })
    }

    /// Where it listens, with the port that the system chose if the settings left that open.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Blocks for as long as it serves.
    pub fn wait(self) -> io::Result<()> {
        self.runtime.block_on(self.task)?
    }
}
