;;; precompile.el --- Byte-compile the package in its checkout  -*- lexical-binding: t; -*-

;;; Commentary:

;; Run by `make', from the project's root.
;;
;; Emacs loads a compiled file even if it is stale or another Emacs made
;; it, and a checkout is pulled, edited and shared between versions.  So
;; each compiled file starts with a check, and if that fails it loads
;; its source instead.

;;; Code:

(require 'bytecomp)
(require 'org)
(require 'seq)

(defconst precompile-sources
  (seq-remove (lambda (file) (string-match-p "-\\(autoloads\\|pkg\\)\\.el\\'" file))
              (directory-files "elisp" t "\\`org-repeat-by-cron.*\\.el\\'"))
  "The package's Lisp files.")

(defconst precompile-plain-macros '(org-with-wide-buffer org-with-point-at)
  "Macros of Org whose expansions work with any version of it.")

(defun precompile-org-symbol-p (symbol)
  "Return non-nil if SYMBOL is named as one of Org's."
  (and (string-prefix-p "org-" (symbol-name symbol))
       (not (string-prefix-p "org-repeat-by-cron" (symbol-name symbol)))))

(defun precompile-stop-inlining (&rest _)
  "Keep the insides of this Org out of the compiled code, as users have others."
  (mapatoms (lambda (symbol)
              (when (precompile-org-symbol-p symbol)
                (put symbol 'byte-optimizer nil)
                (put symbol 'compiler-macro nil)))))

(defun precompile-tied-to-org-p (source)
  "Return non-nil if the file SOURCE has a macro whose expansion may not last."
  (with-temp-buffer
    (insert-file-contents source)
    (catch 'tied
      (while (re-search-forward "(\\(org-[^ ()\n]+\\)" nil t)
        (let ((symbol (intern (match-string 1))))
          (when (and (precompile-org-symbol-p symbol) (macrop symbol) (not (memq symbol precompile-plain-macros)))
            (throw 'tied t)))))))

(defun precompile-check (source)
  "Return a form that is true while the compiled SOURCE is fit to be loaded.
Any source can make it stale, through a macro or a structure."
  `(and (equal emacs-version ,emacs-version)
        (not (memq t (mapcar (lambda (name)
                               (file-newer-than-file-p
                                (concat (file-name-directory load-file-name) name) load-file-name))
                             ',(mapcar #'file-name-nondirectory precompile-sources))))
        ,@(and (precompile-tied-to-org-p source)
               `((require 'org) (equal (org-version) ,(org-version))))))

(defun precompile-guard (source)
  "Return the first form of the compiled SOURCE."
  `(if ,(precompile-check source) nil
     ;; While a file is loaded, `read' reads from it.  This skips the rest.
     (condition-case nil (while t (read)) (end-of-file nil))
     (load (substring load-file-name 0 -1) nil t t)))

(defun precompile-fresh-p (source)
  "Return non-nil if SOURCE is compiled and guarded, and would pass the check."
  (let ((load-file-name (concat source "c")))
    (and (file-exists-p load-file-name)
         (pcase (with-temp-buffer (insert-file-contents load-file-name) (read (current-buffer)))
           (`(if ,(and check `(and (equal emacs-version ,_) . ,_)) . ,_) (eval check t))))))

(defun precompile-file (source)
  "Compile SOURCE, with a guard."
  (let* ((unguarded (make-temp-file (concat source "c.")))
         (byte-compile-dest-file-function (lambda (_) unguarded))
         (byte-compile-dynamic-docstrings nil) ; Those go by places in the file, which the guard shifts.
         (byte-compile-warnings nil)           ; Those are for `make lint'.
         (coding-system-for-write 'binary))
    (unwind-protect
        (with-temp-buffer
          (unless (byte-compile-file source) (error "Could not compile %s" source))
          (set-buffer-multibyte nil)
          (insert-file-contents-literally unguarded)
          (search-forward "\n\n")
          (insert (prin1-to-string (precompile-guard source)) "\n")
          (write-region nil nil (concat source "c") nil 'silent))
      (delete-file unguarded))))

(unless (seq-every-p #'precompile-fresh-p precompile-sources)
  (message "Compiling the Lisp for Emacs %s" emacs-version)
  (mapc #'delete-file (directory-files "elisp" t "\\.elc\\'"))
  (add-to-list 'load-path (expand-file-name "elisp"))
  (precompile-stop-inlining)
  (add-hook 'after-load-functions #'precompile-stop-inlining)
  (mapc #'precompile-file precompile-sources))

;;; precompile.el ends here
