;;; lint.el --- Run the byte-compiler, checkdoc and package-lint  -*- lexical-binding: t; -*-

;;; Commentary:

;; Run from the project's root.  Any complaint is a failure.

;;; Code:

(require 'checkdoc)
(require 'package)

(load (expand-file-name "scripts/find-package-lint.el") nil t)

(declare-function package-lint-buffer "ext:package-lint")
(defvar package-lint-main-file)

(defconst lint-accepted
  (rx (or
       ;; `diary-cron-date' is kept so that existing diary entries work.
       "diary-cron-date" "Aliases should start with the package's prefix"
       ;; Debian 12's package-lint is older than Emacs 28.1.
       "uninstallable in all released Emacs versions"
       ;; The project has no home page of its own.
       "Homepage or URL header"))
  "Matches what package-lint says that is known and meant.")

(defvar lint-failed nil
  "Non-nil once there has been a complaint.")

(defun lint-complain (file line text)
  "Report TEXT about LINE of FILE."
  (setq lint-failed t)
  (message "%s:%s: %s" file line text))

(defun lint-compile (file)
  "Byte-compile FILE in an Emacs of its own, to catch a missing `require'."
  (let ((output (make-temp-file "lint")))
    (unwind-protect
        (with-temp-buffer
          (unless (zerop (call-process-shell-command
                          (concat (or (getenv "EMACS") "emacs") " "
                                  (mapconcat
                                   #'shell-quote-argument
                                   (list "-Q" "--batch" "-L" "elisp" "-L" "tests/elisp" "--eval"
                                         (format "%S" `(setq byte-compile-error-on-warn t
                                                             load-prefer-newer t
                                                             byte-compile-dest-file-function
                                                             (lambda (_) ,output)))
                                         "-f" "batch-byte-compile" file)
                                   " "))
                          nil t))
            (lint-complain file 1 (buffer-string))))
      (delete-file output))))

(defun lint-documentation (file)
  "Run checkdoc on FILE."
  (with-current-buffer (find-file-noselect file)
    (let ((checkdoc-create-error-function
           (lambda (text start &rest _)
             (lint-complain file (line-number-at-pos start) text)
             nil)))
      (checkdoc-current-buffer t))))

(defun lint-package (file)
  "Run package-lint on FILE, which is part of the package."
  (let ((package-lint-main-file (expand-file-name "elisp/org-repeat-by-cron.el")))
    (with-current-buffer (find-file-noselect file)
      (pcase-dolist (`(,line ,_ ,_ ,text) (package-lint-buffer))
        (unless (string-match-p lint-accepted text)
          (lint-complain file line text))))))

(dolist (folder '("elisp" "demo" "scripts" "tests/elisp" "tests/benchmarks"))
  (dolist (file (file-expand-wildcards (concat folder "/*.el")))
    (unless (string-match-p "-\\(autoloads\\|pkg\\)\\.el\\'" file)
      (lint-compile file)
      (lint-documentation file)
      (when (equal folder "elisp") (lint-package file)))))

(kill-emacs (if lint-failed 1 0))

;;; lint.el ends here
