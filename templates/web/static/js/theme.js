// Takes up the colours chosen on a walkthrough. Not a module, so that it runs before anything is painted.
try {
  const theme = localStorage.getItem("tutor.theme");
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // Without storage, the system's colours serve.
}
