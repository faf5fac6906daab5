using OrgCronBridge.Shell;

return Commands.Run(args, Console.Out, Console.Error);
