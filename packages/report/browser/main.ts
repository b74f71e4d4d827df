import { offerFile } from './save.ts';
import { startPlayer } from './player.ts';

for (const figure of document.querySelectorAll('figure')) {
  const drawing = figure.querySelector('svg');
  if (drawing) offerFile(figure, 'svg', () => new XMLSerializer().serializeToString(drawing));
  if (figure.querySelector('.viewer')) startPlayer(figure);
}
