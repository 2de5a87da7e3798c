//! The engines, and the one entry point that picks among them and verifies what they find.
