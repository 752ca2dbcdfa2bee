//! A travelling-salesman solver built on interacting replicas.

mod task;
