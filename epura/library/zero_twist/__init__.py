"""The torque that keeps a shaft's end from turning."""
