//! What the code generated for Hashdot names.
