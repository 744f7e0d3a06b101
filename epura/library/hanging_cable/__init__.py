"""An overhead wire under ice and a change of temperature."""
