//! What the code generated for Breccia names.
