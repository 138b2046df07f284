//! What the tests of Hashdot share.
