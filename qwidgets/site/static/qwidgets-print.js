// Paper is white, so a page in the dark theme would print pale on pale.
{
  const { dataset } = document.documentElement;
  let onScreen;
  addEventListener("beforeprint", () => {
    onScreen ??= dataset.theme;
    dataset.theme = "light";
  });
  addEventListener("afterprint", () => {
    dataset.theme = onScreen ?? dataset.theme;
    onScreen = undefined;
  });
}
