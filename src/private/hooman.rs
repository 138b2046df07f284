//! What the code generated for Hooman names.
