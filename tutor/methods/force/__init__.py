"""The force methods: statics, the count of redundants, and consistent deformations."""
