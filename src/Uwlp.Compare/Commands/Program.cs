using Uwlp.Compare.Commands;

return CommandLine.RunOnConsole(args);
