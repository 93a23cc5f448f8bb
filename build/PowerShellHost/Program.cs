using Microsoft.PowerShell;

int exitCode = UnmanagedPSEntry.Start(args, args.Length);
return exitCode;
