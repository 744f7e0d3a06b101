"""The search for sheets that were copied, in whole or in part."""
