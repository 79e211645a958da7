"""What the stages check. Each check takes the loaded project and returns findings, and has its own engine adapter."""
