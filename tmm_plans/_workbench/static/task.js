export function startTask(root) {}
