export function startPhoto(root) {}
