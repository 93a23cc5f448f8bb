# Helpers for the build, the benchmarks and the tests.

$Root = Split-Path $PSScriptRoot

# The command that starts another PowerShell like this one. As a dotnet tool it has no executable of its own.
[string[]] $PowerShellCommand = @([Environment]::ProcessPath)
if ([System.IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet') {
    $PowerShellCommand += Join-Path $PSHOME 'pwsh.dll'
}

# Runs a program with its arguments, and throws if it fails.
function Invoke-Native([string[]] $Command) {
    $arguments = @($Command | Select-Object -Skip 1)
    & $Command[0] @arguments
    if ($LASTEXITCODE) {
        throw "'$($Command -join ' ')' failed with exit code $LASTEXITCODE."
    }
}

function Invoke-PowerShell([string[]] $Arguments, [string[]] $Shell = $PowerShellCommand) {
    Invoke-Native ($Shell + '-NoProfile' + '-NonInteractive' + $Arguments)
}

# Runs one of the project's scripts, by its path from the root, in a new PowerShell.
function Invoke-Script([string] $Path, [string[]] $Arguments = @(), [string[]] $Shell = $PowerShellCommand) {
    Invoke-PowerShell (@('-File', "$Root/$Path") + $Arguments) -Shell $Shell
}

# Runs dotnet build or publish, and shows only its errors and warnings.
function Invoke-MSBuild([string] $Verb, [string] $Project, [string[]] $Arguments = @()) {
    $quietly = '--configuration', 'Release', '--verbosity', 'quiet', '-tl:off', '--disable-build-servers'
    Invoke-Native (@('dotnet', $Verb, "$Root/$Project") + $quietly + $Arguments) |
        Where-Object { $_ -match '\b(error|warning) ?\w*:' } |
        Write-Host
}

# Runs a script block with some environment variables changed.
function Use-Environment([hashtable] $Variables, [scriptblock] $Script) {
    $before = @{}
    try {
        foreach ($variable in $Variables.Keys) {
            $before[$variable] = [Environment]::GetEnvironmentVariable($variable)
            Set-Item "Env:$variable" $Variables[$variable]
        }
        & $Script
    } finally {
        foreach ($variable in $before.Keys) {
            Set-Item "Env:$variable" $before[$variable]
        }
    }
}

# .NET's name for the system and the architecture of this PowerShell, which need not be the SDK's.
function Get-RuntimeIdentifier {
    $system = switch ($true) {
        $IsWindows { 'win' }
        $IsMacOS { 'osx' }
        default { 'linux' }
    }
    $architecture = [System.Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture
    "$system-$architecture".ToLowerInvariant()
}

function Move-Folder([string] $From, [string] $To) {
    # One rename, which fails whole. Move-Item would fall back on copying and deleting.
    [System.IO.Directory]::Move($From, $To)
}

# Replaces a folder whole or not at all. $Fill is given a new folder beside it, which then takes its place.
function Update-Folder([string] $Folder, [scriptblock] $Fill) {
    $Folder = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Folder)
    $sibling = Join-Path (Split-Path $Folder) ".$([System.IO.Path]::GetRandomFileName())"
    $staged = [System.IO.Directory]::CreateDirectory("$sibling.new").FullName
    try {
        & $Fill $staged
        Switch-Folder $Folder -Staged $staged -Retired "$sibling.old"
    } finally {
        Remove-Item -LiteralPath $staged -Recurse -Force -ErrorAction Ignore
    }

    # Windows keeps any file that a PowerShell still has loaded. Nothing looks for the module there.
    Remove-Item -LiteralPath "$sibling.old" -Recurse -Force -ErrorAction Ignore
}

function Switch-Folder([string] $Folder, [string] $Staged, [string] $Retired) {
    try {
        if (Test-Path -LiteralPath $Folder) {
            Move-Folder $Folder $Retired
        }
        Move-Folder $Staged $Folder
    } catch {
        if (Test-Path -LiteralPath $Retired) {
            Move-Folder $Retired $Folder
        }
        throw "'$Folder' could not be replaced, and is unchanged. Close every PowerShell that has imported SlpgPS, " +
            "and try again. $($_.Exception.Message)"
    }
}

# A port on the loopback address that nothing listens on.
function Get-FreePort {
    $listener = [System.Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    $listener.LocalEndpoint.Port
    $listener.Stop()
}
