using System.Text;
using OrgCronBridge.Shell;

if (!OperatingSystem.IsWindows())
{
    return Commands.Run(args, Console.Out, Console.Error);
}

// Windows would write in an old code page, with "?" for most of Unicode. The setting is the console's, and outlives us.
var codePage = Console.OutputEncoding;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
try
{
    return Commands.Run(args, Console.Out, Console.Error);
}
finally
{
    Console.OutputEncoding = codePage;
}
