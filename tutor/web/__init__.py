"""The app that ``tutor serve`` starts. The server holds no state, and leaves all mathematics to workers."""
