"""A Sphinx extension that adds the Binder and repository buttons once the book has an address."""

import os
from typing import Any
from urllib.parse import urlsplit

from sphinx.errors import ConfigError

#: The theme has buttons for these hosts, and stops the build at any other.
HOSTS = ("github", "gitlab", "bitbucket")


def configure(_: Any, config: Any) -> None:
    options = config.html_theme_options
    address = os.environ.get("TNBOOK_REPOSITORY") or options["repository_url"]
    config.tnbook_repository = address = address.removeprefix("git+").rstrip("/")
    if address and urlsplit(address).scheme not in ("https", "http", "ssh", "git", "file"):
        raise ConfigError(
            f"the repository's address must be a URL, such as https://HOST/OWNER/NAME: {address}"
        )
    options["repository_url"] = ""
    if address.startswith("http") and any(host in urlsplit(address).netloc.lower() for host in HOSTS):
        binder = {"binderhub_url": "https://mybinder.org", "notebook_interface": "jupyterlab"}
        options.update(repository_url=address.removesuffix(".git"), use_repository_button=True)
        options["launch_buttons"] = {**options.get("launch_buttons", {}), **binder}


def load_scripts_once(_app: Any, _page: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """The theme's own launcher adds its script twice, which is an error in the browser's console."""
    scripts = {script.filename or script.attributes.get("body"): script for script in context["script_files"]}
    context["script_files"][:] = scripts.values()


def setup(app: Any) -> dict[str, bool]:
    app.add_config_value("tnbook_repository", "", "html")
    app.connect("config-inited", configure)
    app.connect("html-page-context", load_scripts_once, priority=900)
    return {"parallel_read_safe": True}
