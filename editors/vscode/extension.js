const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const settings = workspace.getConfiguration("rl-export");
  client = new LanguageClient(
    "rl-export",
    { command: settings.get("path"), args: ["--lsp", ...settings.get("arguments")] },
    {
      documentSelector: [
        { scheme: "file", language: "rl" },
        { scheme: "untitled", language: "rl" },
      ],
      synchronize: { fileEvents: workspace.createFileSystemWatcher("**/*.rl") },
    },
  );
  return client.start();
};

exports.deactivate = () => client?.stop();
