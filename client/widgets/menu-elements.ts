// The editor comes with these. A viewer fetches them on opening a menu.
import '@awesome.me/webawesome/dist/components/dropdown/dropdown.js';
import '@awesome.me/webawesome/dist/components/divider/divider.js';
