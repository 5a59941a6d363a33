const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = workspace.getConfiguration("nov").get("path");
  client = new LanguageClient("nov", "nov", { command, args: ["--lsp"] }, {
    documentSelector: [{ language: "nov" }],
    synchronize: { fileEvents: workspace.createFileSystemWatcher("**/*.nov") },
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
