# Other PowerShells to test on. Common.ps1 must be loaded first.

# The oldest PowerShell that the manifest allows.
$OldestPowerShell = '7.4'

# The folder of the PowerShell that dotnet tool restore installs.
function Get-ToolHome {
    Push-Location -LiteralPath $Root
    try {
        Invoke-PowerShell '-Command', '$PSHOME' -Shell 'dotnet', 'pwsh'
    } finally {
        Pop-Location
    }
}

# Builds the oldest PowerShell from NuGet unless it is there already, and returns its executable.
function Get-OldestHost([string] $Runtime = (Get-RuntimeIdentifier)) {
    $project = 'build/PowerShellHost/PowerShellHost.csproj'
    $version = (Select-Xml -LiteralPath "$Root/$project" -XPath '//PowerShellVersion').Node.InnerText
    $folder = "$Root/artifacts/hosts/$version-$Runtime"
    if (-not (Test-Path -LiteralPath $folder)) {
        Write-Host "Building PowerShell $OldestPowerShell for $Runtime..."
        Update-Folder $folder {
            param([string] $Staged)
            Invoke-MSBuild 'publish' $project '--runtime', $Runtime, '--output', $Staged
            Add-HostModule $Staged $Runtime
        }
    }
    Join-Path $folder ($Runtime -like 'win*' ? 'pwsh.exe' : 'pwsh') -Resolve
}

# An installed PowerShell has its own modules and PSResourceGet in $PSHOME/Modules.
function Add-HostModule([string] $HostFolder, [string] $Runtime) {
    $modules = "$HostFolder/Modules"
    if (-not (Test-Path -LiteralPath $modules)) {
        $system = $Runtime -like 'win*' ? 'win' : 'unix'
        Copy-Item -LiteralPath "$HostFolder/runtimes/$system/lib/net8.0/Modules" -Destination $modules -Recurse
    }
    Copy-Item -LiteralPath "$(Get-ToolHome)/Modules/Microsoft.PowerShell.PSResourceGet" -Destination $modules -Recurse
}

# The library tests' project names Pester's version, and restoring that project fetches it.
function Get-PesterManifest {
    $project = "$Root/tests/Slpg.Tests/Slpg.Tests.csproj"
    $download = Select-Xml -LiteralPath $project -XPath "//PackageDownload[@Include='Pester']"
    $manifest = Join-Path 'pester' $download.Node.Version.Trim('[', ']') 'tools' 'Pester.psd1'
    $packages = dotnet msbuild $project -getProperty:NuGetPackageRoot
    if (-not $packages -or -not (Test-Path -LiteralPath (Join-Path $packages $manifest))) {
        $null = dotnet restore $project
        $packages = dotnet msbuild $project -getProperty:NuGetPackageRoot
    }
    Join-Path $packages $manifest
}

# This PowerShell and, unless it is the oldest itself, the oldest. Each has a Name and the Command that starts it.
function Get-TestHost {
    $version = $PSVersionTable.PSVersion
    $name = "$($version.Major).$($version.Minor)"
    [pscustomobject]@{ Name = $name; Command = $PowerShellCommand }
    if ($name -ne $OldestPowerShell) {
        [pscustomobject]@{ Name = $OldestPowerShell; Command = @(Get-OldestHost) }
    }
}
