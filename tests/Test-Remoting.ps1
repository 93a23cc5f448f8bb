<#
.SYNOPSIS
Runs examples/Merge-RemoteLogs.ps1 over SSH remoting, against a private OpenSSH server on the loopback address with
throwaway keys.
#>
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../build/Common.ps1"
Import-Module "$Root/SlpgPS.psd1"

$server = '/usr/sbin/sshd'
if (-not (Test-Path $server)) {
    throw "This task needs OpenSSH's server at $server. On Debian: apt-get install openssh-server"
}

function Start-Server([string] $Folder, [int] $Port) {
    foreach ($key in 'host', 'client') {
        Invoke-Native 'ssh-keygen', '-q', '-t', 'ed25519', '-N', '', '-C', 'throwaway', '-f', "$Folder/$key"
    }
    Set-Content "$Folder/known" "[127.0.0.1]:$Port $(Get-Content "$Folder/host.pub")"
    Set-Content "$Folder/config" @(
        "ListenAddress 127.0.0.1:$Port"
        "HostKey $Folder/host"
        "AuthorizedKeysFile $Folder/client.pub"
        'PidFile none'
        'StrictModes no'
        'PasswordAuthentication no'
        'KbdInteractiveAuthentication no'
        'UsePAM no'
        "Subsystem powershell $PowerShellCommand -sshs -NoLogo -NoProfile"
    )

    # Started by root, the server needs the folder that its service would have made.
    if ([Environment]::IsPrivilegedProcess) {
        $null = New-Item -ItemType Directory -Force /run/sshd
    }
    Start-Process $server -ArgumentList '-D', '-f', "$Folder/config", '-E', "$Folder/log" -PassThru
}

function Wait-Server([string] $Folder, [int] $Port) {
    foreach ($attempt in 1..50) {
        if (Test-Connection 127.0.0.1 -TcpPort $Port -Quiet) {
            return
        }
        Start-Sleep -Milliseconds 100
    }
    throw "The SSH server did not start: $(Get-Content -Raw "$Folder/log")"
}

function Test-Merge([string] $Folder, [int] $Port) {
    $logs = foreach ($seed in 1, 2) {
        & "$Root/examples/New-CounterLog.ps1" "$Folder/$seed.csv" -Rows 300 -Seed $seed
        "$Folder/$seed.csv"
    }
    $machine = @{
        HostName    = '127.0.0.1'
        Port        = $Port
        KeyFilePath = "$Folder/client"
        Options     = @{ UserKnownHostsFile = "$Folder/known"; IdentitiesOnly = 'yes'; BatchMode = 'yes' }
    }
    $example = "$Root/examples/Merge-RemoteLogs.ps1"
    $merged = & $example -Connection $machine, $machine -Path $logs -Module "$Root/SlpgPS.psd1"
    $direct = Invoke-SparsePca $logs -Standardize -Components 3

    $difference = ((New-SlpgMatrix $merged.Loadings) - (New-SlpgMatrix $direct.Loadings)).Norm()
    if ($merged.Observations -ne 600 -or $difference -gt 1e-9) {
        throw "The merged model has $($merged.Observations) rows and differs by $difference."
    }
    $merged | Out-String
    "Over SSH, the merged model's loadings are within {0:0e+0} of those from one pass over both logs." -f $difference
}

$folder = [System.IO.Directory]::CreateTempSubdirectory('slpg-ssh').FullName
$port = Get-FreePort
$daemon = $null
try {
    $daemon = Start-Server $folder $port
    Wait-Server $folder $port
    Test-Merge $folder $port
} finally {
    if ($daemon) {
        $daemon | Stop-Process
    }
    Remove-Item -Recurse -Force $folder
}
