//! Hooman: configuration with schemas.
