"""The pages of the app. Each script here reads as its page looks, and leaves the arithmetic to core."""
