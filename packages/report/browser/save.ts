/** Shows the figure's button for a format, and lets it save this text. */
export function offerFile(figure: Element, format: string, text: () => string): void {
  const button = figure.querySelector(`button.${format}`) as HTMLButtonElement;
  button.hidden = false;
  button.addEventListener('click', () => {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([text()]));
    link.download = button.dataset.name ?? '';
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
}
